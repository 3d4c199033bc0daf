package org.mibox.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Values as C. Names become string literals, in which nothing can end the literal. */
final class CText {
  private CText() {}

  static String string(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte b : text.getBytes(UTF_8)) {
      boolean plain = b >= ' ' && b < 127 && "\"\\?".indexOf(b) < 0;
      literal.append(
          plain ? String.valueOf((char) b) : String.format(Locale.ROOT, "\\%03o", b & 0xff));
    }
    return literal.append('"').toString();
  }

  /** In hexadecimal, which is exact. */
  static String doubles(String name, double[] values) {
    return array("double", name, Arrays.stream(values).mapToObj(Double::toHexString).toList(), 4);
  }

  static String array(String type, String name, List<String> items, int perLine) {
    StringBuilder text = new StringBuilder("static const " + type + " " + name + "[] = {");
    for (int i = 0; i < items.size(); i++) {
      text.append(i % perLine == 0 ? "\n    " : " ").append(items.get(i)).append(',');
    }
    return text.append("\n};\n\n").toString();
  }
}
