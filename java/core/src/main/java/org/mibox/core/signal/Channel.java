package org.mibox.core.signal;

/**
 * One signal of a recording.
 *
 * @param name as the recording spells it
 * @param unit {@code uV} for every voltage, and otherwise as the recording has it
 * @param rate in Hz
 */
public record Channel(String name, Type type, String unit, double rate) {
  /** The unit of every voltage. */
  public static final String MICROVOLTS = "uV";

  /** What a channel measures. Only EEG is decoded. */
  public enum Type {
    EEG,
    EOG,
    TRIGGER,
    OTHER
  }
}
