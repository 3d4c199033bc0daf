package org.mibox.app.training;

/** A cue's class and its times, in samples of the run. */
record Trial(String name, long cross, long cue, long end) {}
