package org.mibox.boxes.live;

/** What BCI2000's control signal holds. */
public enum ControlSignal {
  DIFFERENCE,
  PROBABILITIES
}
