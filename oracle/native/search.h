/* What the rest of this layer needs of a C search, beyond the public header. */
#ifndef ORACLE_NATIVE_SEARCH_H
#define ORACLE_NATIVE_SEARCH_H

#include "oracle/branch/branch.h"
#include "oracle/driver/driver.h"

Driver *search_driver(const NdSearch *search);
/* As nd_search_next, on what is left of the driver's allowance. */
NdResult search_continue(NdSearch *search, GError **error);
/* Makes the choices of a branch again, in a search that has not begun. Element d (a double) is the
 * share of the tree under one alternative at depth d; it ends where that becomes negligible. */
GArray *search_shares_along(NdSearch *search, Branch *branch);

#endif
