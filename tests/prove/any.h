/* Eva takes each read of a volatile to give any value of its type. */
#ifndef ANY_H
#define ANY_H

#include "navtab.h"

extern volatile uint8_t any_byte;
extern volatile uint32_t any_word;

static inline void fill(uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = any_byte;
    }
}

#endif
