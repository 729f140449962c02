/* What the harnesses know nothing about. Eva takes each read of a volatile to give any value. */
#ifndef ANY_H
#define ANY_H

#include "navtab.h"

extern volatile uint8_t any_byte;
extern volatile uint32_t any_word;

/* Frama-C's own: afterwards, each of these bytes may hold any value. */
#ifdef __FRAMAC__
#include <__fc_builtin.h>
#else
void Frama_C_make_unknown(char *bytes, size_t size);
#endif

#define FILL(object) Frama_C_make_unknown((char *)&(object), sizeof(object))

/* How many bytes go into one call. */
#ifndef BLOCK
#define BLOCK 1
#endif

/* Eva can bound a pointer only by its array's last byte, so a block has one more. That byte is
 * never initialised, and reading it raises an alarm all the same. */
#define ANY_BLOCK(name)                                                                            \
    uint8_t name[BLOCK + 1];                                                                       \
    Frama_C_make_unknown((char *)(name), BLOCK)

#endif
