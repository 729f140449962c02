/* The pieces of the commands' text forms. Plain decimals, exact, with no locale and no floats.
 * Writers return the end of what they wrote and add no NUL. */
#ifndef NAVTAB_TEXT_H
#define NAVTAB_TEXT_H

#include "navtab_scan.h"

NAVTAB_BEGIN_C

/* The longest text of a float: a sign, "0.", the zeros of the smallest, and its digits. */
#define NAVTAB_F32_TEXT_SIZE 56
#define NAVTAB_F64_TEXT_SIZE 344

/* Exactly `count` digits, with leading zeros. */
char *navtab_print_digits(char *out, uint32_t value, unsigned count);

/* value / 10^places */
char *navtab_print_decimal(char *out, int64_t value, unsigned places);

/* value / divisor, rounded to `places` decimals */
char *navtab_print_ratio(char *out, int64_t value, uint32_t divisor, unsigned places);

/* Decimal degrees, from a fraction of a minute that has `places` digits. */
char *navtab_print_angle(char *out, bool negative, navtab_angle angle, unsigned places);

char *navtab_print_hex(char *out, const uint8_t *bytes, size_t size);
char *navtab_print_flags(char *out, uint32_t flags, size_t size);

/* The shortest decimal that gives the same finite value back. */
char *navtab_print_f32(char *out, navtab_f32 value);
char *navtab_print_f64(char *out, navtab_f64 value);

/* As navtab_scan(), but blank text is refused. */
bool navtab_read_text(navtab_field *field, const char *text, size_t size, const char *layout);

/* A signed decimal times `divisor`, to nearest, ties away from zero. One that is beyond every
 * command's range may come out as another such. */
bool navtab_read_number(const char *text, size_t size, uint32_t divisor, int64_t *steps);

/* Exactly 2 * count hex digits. */
bool navtab_read_hex(const char *text, size_t size, uint8_t *bytes, size_t count);

/* 0x and hex digits, or a whole decimal number. */
bool navtab_read_flags(const char *text, size_t size, int64_t *flags);

/* The nearest float, ties to even; infinity if the number is too large. */
bool navtab_read_f32(const char *text, size_t size, navtab_f32 *value);
bool navtab_read_f64(const char *text, size_t size, navtab_f64 *value);

/* The number of characters before the first `stop` or NUL. */
size_t navtab_text_span(const char *text, char stop);

NAVTAB_END_C

#endif
