package org.mibox.boxes.signal;

/** The family of a band filter. */
public enum Design {
  BUTTERWORTH,
  FIR
}
