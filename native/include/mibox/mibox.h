/* libmibox: the numerical core of mibox. base.h states the conventions that every call follows. */
#ifndef MIBOX_MIBOX_H
#define MIBOX_MIBOX_H

#include "mibox/base.h"
#include "mibox/classify.h"
#include "mibox/epoch.h"
#include "mibox/filter.h"
#include "mibox/mmi.h"
#include "mibox/riemann.h"
#include "mibox/spatial.h"

#endif
