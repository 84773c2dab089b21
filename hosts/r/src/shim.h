// Every analysis takes one path: R's list becomes the library's tree of values, and its tree of
// results becomes a list.

#ifndef LRGRAPHON_SHIM_H
#define LRGRAPHON_SHIM_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>

#include "lrgraphon.h"

// Numbers are lent. What had to be converted lasts until the call from R returns. A matrix that
// the library is to write is made here, and put in the list `output`.
lrg_value to_value(SEXP object, SEXP output);

SEXP from_value(const lrg_value *value);

#endif
