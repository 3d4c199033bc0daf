package org.mibox.core;

/** A fault in the user's input. The message names the place, the cause and the way out. */
public class MiboxException extends RuntimeException {
  public MiboxException(String message) {
    super(message);
  }

  public MiboxException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with a place in front of its message. */
  public MiboxException at(Object place) {
    return new MiboxException(place + ": " + getMessage(), this);
  }
}
