package org.mibox.app.pieces;

import java.util.function.Predicate;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;
import org.mibox.internal.Bundled;
import org.mibox.internal.text.Item;
import org.mibox.internal.text.Json;
import org.mibox.internal.text.Yaml;
import org.mibox.internal.text.YamlText;

/** Boxes from a resource in {@code mibox/pieces}, where a setting may be a {@code $variable}. */
public record Piece(Item.Mapping boxes) {
  /** Messages about its boxes begin with the place. */
  public static Piece read(String name, String place) {
    String yaml = Bundled.text("mibox/pieces/" + name + ".yaml").orElseThrow();
    return new Piece((Item.Mapping) Yaml.value(yaml, place));
  }

  /** With text, a number or a list in place of a variable. */
  public Piece with(String variable, Object value) {
    return new Piece(
        (Item.Mapping) replaced(boxes, "$" + variable, Json.item(value, boxes.place())));
  }

  private static Item replaced(Item item, String variable, Item value) {
    if (item instanceof Item.Mapping mapping) {
      return new Item.Mapping(
          mapping.place(),
          mapping.entries().stream()
              .map(entry -> new Item.Entry(entry.key(), replaced(entry.value(), variable, value)))
              .toList());
    }
    return item instanceof Item.Scalar scalar && scalar.text().equals(variable) ? value : item;
  }

  /** With no box but this one. */
  public Piece only(String id) {
    return keeping(box -> box.is(id));
  }

  /** Without this box, unless it is needed. */
  public Piece keepingIf(boolean needed, String id) {
    return keeping(box -> needed || !box.is(id));
  }

  private Piece keeping(Predicate<Item.Entry> kept) {
    return new Piece(
        new Item.Mapping(boxes.place(), boxes.entries().stream().filter(kept).toList()));
  }

  /** The scenario of these boxes alone. */
  public Scenario scenario(String name) {
    return Scenario.parse("{version: 1, boxes: " + YamlText.flow(boxes) + "}", name);
  }

  /** The scenario with these boxes at its end. */
  public Scenario after(Scenario scenario) {
    Scenario longer = scenario;
    for (Item.Entry box : boxes.entries()) {
      longer = longer.plus(box.key().text(), YamlText.flow(box.value()));
    }
    return longer;
  }

  /** The model with these boxes, which must be policies, at its end. */
  public Model after(Model model) {
    Model longer = model;
    for (Item.Entry box : boxes.entries()) {
      longer = longer.plus(box.key().text(), YamlText.flow(box.value()));
    }
    return longer;
  }
}
