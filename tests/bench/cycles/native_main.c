/* Runs a driver on this machine, to show what the emulated one must return for a file. */
#include "../read_log.h"
#include "drive.h"

#include <inttypes.h>

int main(int argc, char **argv) {
    if (argc != 2) {
        return 2;
    }
    const navtab_span log = read_log(argv[1]);
    printf("%" PRIu32 "\n", drive(log.next, (size_t)(log.end - log.next)));
    return 0;
}
