/* Prints results of the helpers that are kept only for programs of release 0.1.0. */
#include "navtab.h"

#include <stdio.h>

int main(void) {
    navtab_field field;
    navtab_scan(&field, (const uint8_t *)"1.75", 4, "n");
    printf("%ld %ld %ld\n", (long)navtab_field_decimal(&field, 0),
           (long)navtab_field_decimal(&field, 1), (long)navtab_field_decimal(&field, 2));
    printf("%ld %ld %ld\n", (long)navtab_integer_scale(5, 1, 2),
           (long)navtab_integer_scale(-5, 1, 2), (long)navtab_integer_scale(UINT32_MAX, 1, 3));
    printf("%d %d\n", navtab_is_one_of('V', "AV"), navtab_is_one_of('\0', "AV"));
    return 0;
}
