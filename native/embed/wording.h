/* What a channel's fault and a decoder_cause are called, in mibox's words. */
#ifndef WORDING_H
#define WORDING_H

static const char *const FAULTS[] = {"", "loose", "flat", "bridged"};
static const char *const CAUSES[] = {"",
                                     "too many bad channels",
                                     "a burst over the whole cap",
                                     "wrong scale",
                                     "no signal",
                                     "rejected by a gate",
                                     "a box failed",
                                     "starting"};

#endif
