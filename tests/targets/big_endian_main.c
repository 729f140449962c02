/* Checks a bundle's vectors and examples on a big-endian machine. */
#include <stdio.h>

const char *check_all_examples(void);

int main(void) {
    const unsigned one = 1;
    const char *fault = check_all_examples();
    puts(fault != NULL              ? fault
         : *(const char *)&one == 0 ? "all right, big-endian"
                                    : "little-endian");
    return 0;
}
