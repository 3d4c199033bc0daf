package org.mibox.graph.internal.scenario;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mibox.core.Band;
import org.mibox.core.MiboxException;
import org.mibox.core.Shrinkage;
import org.mibox.graph.box.Interval;
import org.mibox.graph.box.Setting;
import org.mibox.internal.Text;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Numbers;
import org.mibox.internal.text.Ranges;

/** The types that a setting may have. */
final class SettingTypes {
  private static final Map<String, Object> RANGE = Map.of("type", List.of("array", "string"));

  private SettingTypes() {}

  static SettingType of(Type type, Setting declared) {
    if (type instanceof ParameterizedType generic && generic.getRawType() == List.class) {
      return list(of(generic.getActualTypeArguments()[0], declared));
    } else if (type instanceof ParameterizedType generic && generic.getRawType() == Map.class) {
      return map(of(generic.getActualTypeArguments()[1], declared));
    }
    return single(type, declared);
  }

  private static SettingType single(Type type, Setting declared) {
    if (type == int.class || type == Integer.class) {
      return number(true, declared);
    } else if (type == double.class || type == Double.class) {
      return number(false, declared);
    } else if (type == boolean.class) {
      return new SettingType(
          "true or false", Map.of("type", "boolean"), SettingTypes::truth, value -> value);
    } else if (type == String.class) {
      return new SettingType(
          "a name",
          Map.of("type", List.of("string", "number")),
          SettingTypes::text,
          value -> value);
    } else if (type instanceof Class<?> choices && choices.isEnum()) {
      return choice(choices.getEnumConstants());
    } else if (type == Band.class) {
      return new SettingType("a band such as 8-30", RANGE, SettingTypes::band, Object::toString);
    } else if (type == Shrinkage.class) {
      return new SettingType(
          "none, ledoit-wolf, oas, or an amount from 0 to 1",
          Map.of("type", List.of("string", "number")),
          SettingTypes::shrinkage,
          Object::toString);
    } else if (type == Interval.class) {
      return new SettingType(
          "a start and a later end such as [0.5, 3.5]",
          RANGE,
          SettingTypes::interval,
          value -> List.of(((Interval) value).start(), ((Interval) value).end()));
    }
    throw new MiboxException("a setting cannot have the type " + type.getTypeName());
  }

  /** {@code hiddenUnits} and {@code HIDDEN_UNITS} become {@code hidden-units}. */
  static String hyphenated(String javaName) {
    return javaName.replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", "-").toLowerCase(Locale.ROOT);
  }

  private static IllegalArgumentException wrong(Item item) {
    return new IllegalArgumentException(item.shown());
  }

  private static String text(Item item) {
    if (item instanceof Item.Scalar scalar && !scalar.text().isBlank()) {
      return scalar.text().strip();
    }
    throw wrong(item);
  }

  private static double decimal(String text, Item item) {
    return Numbers.parse(text).orElseThrow(() -> wrong(item));
  }

  private static SettingType number(boolean whole, Setting declared) {
    Map<String, Object> schema = new LinkedHashMap<>(Map.of("type", whole ? "integer" : "number"));
    String name = whole ? "a whole number" : "a number";
    if (Double.isFinite(declared.min())) {
      schema.put("minimum", declared.min());
      name += " from " + Text.number(declared.min());
    }
    if (Double.isFinite(declared.max())) {
      schema.put("maximum", declared.max());
      name += (Double.isFinite(declared.min()) ? " to " : " up to ") + Text.number(declared.max());
    }
    Function<Item, Object> reader =
        item -> {
          double value = decimal(text(item), item);
          if (value < declared.min() || value > declared.max() || (whole && value != (int) value)) {
            throw wrong(item);
          }
          return whole ? (Object) (int) value : (Object) value;
        };
    return new SettingType(name, schema, reader, value -> value);
  }

  private static boolean truth(Item item) {
    return switch (text(item).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw wrong(item);
    };
  }

  private static SettingType choice(Object[] constants) {
    UnaryOperator<Object> writer = value -> hyphenated(((Enum<?>) value).name());
    List<Object> names = Arrays.stream(constants).map(writer).toList();
    Function<Item, Object> reader =
        item -> {
          int index = names.indexOf(text(item).toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw wrong(item);
          }
          return constants[index];
        };
    return new SettingType("one of " + Text.list(names), Map.of("enum", names), reader, writer);
  }

  private static Band band(Item item) {
    Ranges.Ends edges = ends(item, "Hz");
    if (edges.from() <= 0 || edges.from() >= edges.to()) {
      throw new IllegalArgumentException(item.shown() + ", which does not rise from above 0 Hz");
    }
    return new Band(edges.from(), edges.to());
  }

  private static Ranges.Ends ends(Item item, String unit) {
    boolean many = item instanceof Item.Sequence list && list.items().size() > 2;
    return Ranges.read(item, unit)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    item.shown() + (many ? "; write decimals with a point" : "")));
  }

  private static Shrinkage shrinkage(Item item) {
    for (Shrinkage named : List.of(Shrinkage.NONE, Shrinkage.LEDOIT_WOLF, Shrinkage.OAS)) {
      if (named.toString().equalsIgnoreCase(text(item))) {
        return named;
      }
    }
    double amount = decimal(text(item), item);
    if (amount < 0 || amount > 1) {
      throw wrong(item);
    }
    return Shrinkage.of(amount);
  }

  private static Interval interval(Item item) {
    Ranges.Ends ends = ends(item, "s");
    if (ends.from() >= ends.to()) {
      throw new IllegalArgumentException(
          Text.number(ends.from()) + " to " + Text.number(ends.to()));
    }
    return new Interval(ends.from(), ends.to());
  }

  /** The brackets of a list may be left out, as they are awkward in a shell. */
  private static SettingType list(SettingType element) {
    Function<Item, Object> reader =
        item -> {
          List<Item> items =
              item instanceof Item.Sequence sequence
                  ? sequence.items()
                  : Arrays.stream(text(item).split("[,;]", -1))
                      .<Item>map(part -> new Item.Scalar(item.place(), part.strip()))
                      .toList();
          // A lone number is no band, so [8, 30] can only be one.
          boolean oneRange =
              element.schema().equals(RANGE)
                  && items.size() == 2
                  && items.stream().allMatch(SettingTypes::isNumber);
          return (oneRange ? Stream.of(new Item.Sequence(item.place(), items)) : items.stream())
              .map(element.reader())
              .toList();
        };
    return new SettingType(
        "a list, each " + element.name(),
        new TreeMap<>(Map.of("type", "array", "items", element.schema())),
        reader,
        value -> ((List<?>) value).stream().map(element.writer()).toList());
  }

  private static boolean isNumber(Item item) {
    return item instanceof Item.Scalar scalar && Numbers.parse(scalar.text()).isPresent();
  }

  private static SettingType map(SettingType element) {
    Function<Item, Object> reader =
        item -> {
          if (!(item instanceof Item.Mapping mapping)) {
            throw wrong(item);
          } else if (mapping.entries().stream()
              .anyMatch(
                  entry ->
                      entry.key().text().contains(":")
                          && entry.value().shown().equals("nothing"))) {
            throw new IllegalArgumentException("names alone; put a space after each colon");
          }
          Map<String, Object> values = new LinkedHashMap<>();
          mapping
              .entries()
              .forEach(
                  entry -> values.put(entry.key().text(), element.reader().apply(entry.value())));
          return Collections.unmodifiableMap(values);
        };
    UnaryOperator<Object> writer =
        value -> {
          Map<Object, Object> written = new LinkedHashMap<>();
          ((Map<?, ?>) value)
              .forEach((name, each) -> written.put(name, element.writer().apply(each)));
          return written;
        };
    return new SettingType(
        "{name: value, ...}, each value " + element.name(),
        new TreeMap<>(Map.of("type", "object", "additionalProperties", element.schema())),
        reader,
        writer);
  }
}
