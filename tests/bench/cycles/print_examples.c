/* Prints a line for each example of the spec: the receiver's name, then the input in hex. */
#include "examples.h"
#include "navtab_catalog.h"

#include <stdio.h>

int main(void) {
    for (const navtab_receiver_info *info = navtab_catalog; info->name != NULL; info++) {
        for (const receiver_example *each = receiver_examples; each->name != NULL; each++) {
            if (each->receiver == info->receiver) {
                printf("%s ", info->name);
                for (size_t i = 0; i < each->size; i++) {
                    printf("%02X", (unsigned)(uint8_t)each->input[i]);
                }
                printf("\n");
            }
        }
    }
    return 0;
}
