/* What there is to say of a stream: while it gives nothing, and when it has ended. */
#ifndef SUMMARY_H
#define SUMMARY_H

#include "stream.h"

/* Whether a serial line has given nothing but noise for some seconds. */
bool stream_is_noise(const stream *input);

/* Explains, once, live input that has given no usable message for some seconds. */
void stream_warn_if_useless(stream *input);

/* Says how its messages ended, and what it looks like if none was good. `label` may be NULL. */
void stream_report(const stream *input, const char *label);

/* If it had faults, gives the command that shows them. */
void stream_point_to_inspect(const stream *input);

/* The exit status that it calls for. */
int stream_status(const stream *input);

#endif
