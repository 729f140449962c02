/* For generated code and the framer of lines: handing each field to its reader. */
#ifndef NAVTAB_LINE_FIELDS_H
#define NAVTAB_LINE_FIELDS_H

#include "navtab_parser.h"

NAVTAB_BEGIN_C

/* The buffer holds a whole field. */
void navtab_end_field(navtab_parser *parser);

/* Stand in a line's list of readers for a field that is not read, and for one that is read together
 * with the next. */
navtab_field_reader navtab_ignore_field, navtab_join_next;

NAVTAB_END_C

#endif
