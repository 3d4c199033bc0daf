package org.mibox.graph.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mibox.graph.Decoder;
import org.mibox.graph.internal.engine.Tap;

/** What the designer needs of a decoder, and programs do not. */
public final class DecoderParts {
  private static @Nullable Function<Decoder, Tap> access;

  private DecoderParts() {}

  /** For {@link Decoder} to call as it is loaded. */
  public static void grant(Function<Decoder, Tap> accessor) {
    access = accessor;
  }

  /** The tap on its estimator and policies. */
  public static Tap tap(Decoder decoder) {
    return requireNonNull(access).apply(decoder);
  }
}
