package org.mibox.internal;

import java.util.Map;
import org.mibox.core.signal.Recording;

/** A recording whose file numbers its classes, and whose events carry cue codes in their place. */
public interface Renumbered {
  /**
   * What the file calls a class.
   *
   * @param guessed whether nothing but the number's rank speaks for the code
   */
  record Own(String number, boolean guessed) {}

  /** By the label of the events. */
  Map<String, Own> ownNumbers();

  /** Those of any recording; most have none. */
  static Map<String, Own> of(Recording recording) {
    return recording instanceof Renumbered numbered ? numbered.ownNumbers() : Map.of();
  }
}
