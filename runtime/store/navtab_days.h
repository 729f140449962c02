/* GPS week rollovers. */
#ifndef NAVTAB_DAYS_H
#define NAVTAB_DAYS_H

#include "navtab_store.h"

NAVTAB_BEGIN_C

/* Moves each date and GPS week of an update on by 1024 weeks until it is not before `earliest`.
 * Call it between navtab_parse() and navtab_store_apply(). */
void navtab_correct_rollover(navtab_update *update, navtab_day earliest);

NAVTAB_END_C

#endif
