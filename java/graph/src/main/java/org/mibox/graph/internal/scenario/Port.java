package org.mibox.graph.internal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mibox.core.MiboxException;
import org.mibox.graph.box.Shape;

/** The type of a link, known before any recording is. */
public enum Port {
  SIGNAL(Shape.Signal.class, "filter-bank"),
  EPOCH(Shape.Epoch.class, "epoch"),
  COVARIANCE(Shape.Covariance.class, "covariance"),
  FEATURES(Shape.Features.class, "csp"),
  DECISION(Shape.Decision.class, "lda"),
  /** Of a box that holds others: whatever they take or give, which is never a signal. */
  ANY(Shape.class, "");

  private final Class<? extends Shape> shape;
  private final String usualMaker;

  Port(Class<? extends Shape> shape, String usualMaker) {
    this.shape = shape;
    this.usualMaker = usualMaker;
  }

  /** The port for a class of shape. */
  public static Port of(java.lang.reflect.Type type) {
    return Arrays.stream(values())
        .filter(port -> port.shape == type)
        .findFirst()
        .orElseThrow(() -> new MiboxException(type.getTypeName() + " is no kind of link"));
  }

  /** Whether a link of the other type may be plugged in here. */
  public boolean takes(Port other) {
    return this == other || (this == ANY && other != SIGNAL) || (other == ANY && this != SIGNAL);
  }

  /** Whether a link of this shape may be plugged in here. */
  public boolean takes(Shape link) {
    return shape.isInstance(link);
  }

  /** The types of box that usually lead from here to a later type; none if it is not later. */
  List<String> pathTo(Port later) {
    int last = later == ANY ? EPOCH.ordinal() : later.ordinal();
    return Arrays.stream(values())
        .filter(port -> port.ordinal() > ordinal() && port.ordinal() <= last)
        .map(port -> port.usualMaker)
        .toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
