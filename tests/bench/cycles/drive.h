#ifndef CYCLES_DRIVE_H
#define CYCLES_DRIVE_H

#include <stddef.h>
#include <stdint.h>

/* Where an image starts. It calls the wrappers and checks their work, and is itself neither counted
 * nor sized. Returns 0 if the work was not done. */
uint32_t drive(const uint8_t *bytes, size_t size);

#endif
