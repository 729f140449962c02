/* What every part of navtab shares. It has no heap and no mutable globals, and never blocks. The
 * caller owns every context, and a context filled with zeros is ready for use. Time comes from the
 * caller as `now`: milliseconds from any origin, free to wrap.
 *
 * Interrupts. Codecs, text conversions and navtab_queue_push() may be called from any interrupt.
 * Every other function needs sole use of the contexts passed to it while it runs. The usual way is
 * to queue received bytes in the interrupt and do the rest in the main loop. To run a parser in
 * the interrupt instead, mask that interrupt around each main-loop call that takes its store. */
#ifndef NAVTAB_BASE_H
#define NAVTAB_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NAVTAB_RUNTIME_VERSION 300 /* major * 10000 + minor * 100 + patch */

/* 1 picks the smaller code and 0 the faster, where they differ. The results are the same. */
#ifndef NAVTAB_SMALL
#if defined(__OPTIMIZE_SIZE__) || defined(__AVR__)
#define NAVTAB_SMALL 1
#else
#define NAVTAB_SMALL 0
#endif
#endif

/* For functions and loops that get much faster once a caller's constants are folded into them. */
#if !NAVTAB_SMALL && defined(__OPTIMIZE__) && (__GNUC__ >= 8 || __clang_major__ >= 14)
#define NAVTAB_FOLDED static inline __attribute__((always_inline))
#define NAVTAB_UNROLLED _Pragma("GCC unroll 16")
#else
#define NAVTAB_FOLDED static inline
#define NAVTAB_UNROLLED
#endif

/* For a step that costs less than calling it, which a compiler that saves space would still do. */
#if defined(__OPTIMIZE__) && defined(__GNUC__)
#define NAVTAB_INLINE static inline __attribute__((always_inline))
#else
#define NAVTAB_INLINE static inline
#endif

/* Keeps a constant table in an AVR's flash, where it would be copied to RAM. Only GNU C has the
 * qualifier, so this does nothing under -std=c99 or in C++. */
#ifndef NAVTAB_FLASH
#if defined(__FLASH) && !defined(__STRICT_ANSI__) && !defined(__cplusplus)
#define NAVTAB_FLASH __flash
#else
#define NAVTAB_FLASH
#endif
#endif

/* For a function whose switch avr-gcc would turn into a table in RAM. */
#if defined(__AVR__) && !defined(__clang__)
#define NAVTAB_TABLELESS __attribute__((optimize("no-tree-switch-conversion")))
#else
#define NAVTAB_TABLELESS
#endif

#ifdef __cplusplus
#define NAVTAB_BEGIN_C extern "C" {
#define NAVTAB_END_C }
#else
#define NAVTAB_BEGIN_C
#define NAVTAB_END_C
#endif

/* A call that returns anything but NAVTAB_OK has left its output untouched. */
typedef enum navtab_status {
    NAVTAB_OK,
    NAVTAB_WRONG_SIZE,      /* too little room to encode, or the wrong number of bytes to decode */
    NAVTAB_OUT_OF_RANGE,    /* well formed, but beyond the command's limits */
    NAVTAB_MALFORMED,       /* bytes or text that spell no value */
    NAVTAB_NOT_FINITE,      /* NaN or infinity given to a helper in engineering units */
    NAVTAB_UNKNOWN_COMMAND, /* no command that the call can take has this code */
    NAVTAB_BUSY,            /* the previous request has not ended */
    NAVTAB_NO_VALUE         /* the bytes are the command's sentinel for no value */
} navtab_status;

/* Bytes still to be read. A function that takes a span moves `next` past what it used. */
typedef struct navtab_span {
    const uint8_t *next;
    const uint8_t *end;
} navtab_span;

/* IEEE 754 values as bit patterns, so that carrying one needs no floating point. */
typedef struct navtab_f32 {
    uint32_t bits;
} navtab_f32;

typedef struct navtab_f64 {
    uint64_t bits;
} navtab_f64;

static inline void navtab_zero_bytes(void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        ((uint8_t *)bytes)[i] = 0;
    }
}

static inline void navtab_copy(void *to, const void *from, size_t size) {
    for (size_t i = 0; i < size; i++) {
        ((uint8_t *)to)[i] = ((const uint8_t *)from)[i];
    }
}

#endif
