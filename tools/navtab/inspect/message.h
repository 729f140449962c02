/* The line for one message of a receiver. */
#ifndef MESSAGE_H
#define MESSAGE_H

#include "line.h"
#include "probe.h"

/* Shows the message that probe_next() has just returned. */
void show_message(const probe *watch, const stream *input);

#endif
