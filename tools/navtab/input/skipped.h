/* The ids of skipped messages. */
#ifndef SKIPPED_H
#define SKIPPED_H

#include "ids.h"

/* The id of the message that the parser has just skipped. That of a frame is empty. */
message_id skipped_id(const navtab_receiver_info *receiver, const navtab_parser *parser);

/* As the spec would write it: GPGSV, or 8F-A7. */
void print_id(char text[ID_TEXT_SIZE], const navtab_receiver_info *receiver, message_id id);

void skipped_report(const id_counts *skipped, const navtab_receiver_info *receiver);

#endif
