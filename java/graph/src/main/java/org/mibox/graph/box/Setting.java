package org.mibox.graph.box;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a setting. A component {@code hiddenUnits} is {@code hidden-units} in a scenario.
 *
 * <p>Its type is {@code int}, {@code double}, {@code boolean}, {@code String}, an enum, {@code
 * Band}, {@code Shrinkage}, {@link Interval}, a {@code List} of those or a {@code Map} from names
 * to them, or a {@link Subgraph}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** The {@link #initial} of a setting that a scenario must give. */
  String REQUIRED = "<required>";

  /** What the setting does, in one line. */
  String help();

  /** Such as {@code Hz} or {@code s}. */
  String unit() default "";

  /** The default, as a scenario would spell it. */
  String initial() default REQUIRED;

  /** The least value of a number. */
  double min() default Double.NEGATIVE_INFINITY;

  /** The greatest value of a number. */
  double max() default Double.POSITIVE_INFINITY;
}
