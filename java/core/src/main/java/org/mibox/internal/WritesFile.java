package org.mibox.internal;

/** A sink box that writes a file, so that a caller can limit which files may be written. */
public interface WritesFile {
  /** Its path, as the user gave it. */
  String file();
}
