#include "mibox/base.h"

const char *mibox_status_message(mibox_status status) {
  switch (status) {
    case MIBOX_OK:
      return "no error";
    case MIBOX_ERROR_ARGUMENT:
      return "an argument is missing or out of range";
    case MIBOX_ERROR_MEMORY:
      return "the work needs too much memory";
    case MIBOX_ERROR_NOT_FINITE:
      return "the input holds NaN, infinity or values too large to square";
    case MIBOX_ERROR_TOO_FEW_TRIALS:
      return "a class has too few trials";
    case MIBOX_ERROR_RANK:
      return "the data vary in too few directions";
    case MIBOX_ERROR_COLLAPSED:
      return "every attempt at training collapsed to a constant output";
    case MIBOX_ERROR_SOLVER:
      return "a numerical solver failed";
  }
  return "unknown status";
}

const char *mibox_version(void) { return MIBOX_VERSION; }
