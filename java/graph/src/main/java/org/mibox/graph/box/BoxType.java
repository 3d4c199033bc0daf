package org.mibox.graph.box;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names a box for scenarios. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface BoxType {
  /** What follows {@code type:}, in lower case with hyphens. */
  String name();

  /** What the box does, in one line. */
  String help();
}
