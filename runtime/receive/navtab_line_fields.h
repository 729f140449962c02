/* For generated code of release 0.2.0. navtab_states.h has what this header had. */
#include "navtab_states.h"
