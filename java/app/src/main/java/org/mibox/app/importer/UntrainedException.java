package org.mibox.app.importer;

import org.mibox.internal.text.PlacedException;

/** What OpenViBE has trained cannot be used. That costs the model, but perhaps not the scenario. */
final class UntrainedException extends PlacedException {
  private static final long serialVersionUID = 1L;

  UntrainedException(String message) {
    super(message);
  }
}
