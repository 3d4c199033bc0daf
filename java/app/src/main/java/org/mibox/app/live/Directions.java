package org.mibox.app.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mibox.internal.RestClass;

/** Where each class lies on the screen, in degrees clockwise from the right. Rest is the middle. */
public final class Directions {
  private static final Map<String, Integer> NATURAL =
      Map.of(
          "left", 180, "right", 0, "feet", 90, "foot", 90, "down", 90, "tongue", 270, "fists", 270,
          "hands", 270, "up", 270);
  private static final List<Integer> IN_TURN = List.of(180, 0, 270, 90);

  private Directions() {}

  /** In the classes' order, with null for rest. Names that suggest none take what is free. */
  public static List<@Nullable Double> of(List<String> classes) {
    List<String> moving = classes.stream().filter(name -> !RestClass.is(name)).sorted().toList();
    Map<String, Double> angles = new HashMap<>();
    if (moving.size() > IN_TURN.size()) {
      moving.forEach(name -> angles.put(name, (180 + 360.0 * angles.size() / moving.size()) % 360));
    }
    for (String name : moving) {
      Arrays.stream(name.toLowerCase(Locale.ROOT).split("[^a-z]+"))
          .filter(NATURAL::containsKey)
          .map(NATURAL::get)
          .forEach(angle -> take(angles, name, angle));
    }
    moving.forEach(name -> IN_TURN.forEach(angle -> take(angles, name, angle)));
    List<@Nullable Double> inOrder = new ArrayList<>();
    classes.forEach(name -> inOrder.add(angles.get(name)));
    return inOrder;
  }

  private static void take(Map<String, Double> angles, String name, double angle) {
    if (!angles.containsValue(angle)) {
      angles.putIfAbsent(name, angle);
    }
  }
}
