package org.mibox.graph.internal.scenario;

import org.mibox.graph.internal.text.Json;

/** A box's declaration as JSON, for {@code mibox boxes} and the designer. */
public final class BoxJson {
  private BoxJson() {}

  /**
   * A setting's {@code initial} is its default as a scenario spells it; one that holds boxes has no
   * {@code schema}.
   */
  public static Object of(BoxDefinition box) {
    Object settings =
        box.settings().stream()
            .map(
                setting ->
                    Json.object(
                        "name",
                        setting.name(),
                        "help",
                        setting.declaration().help(),
                        "unit",
                        setting.declaration().unit(),
                        "values",
                        setting.values(),
                        "default",
                        setting.initialValue().orElse(null),
                        "initial",
                        setting.initial().orElse(null),
                        "schema",
                        setting.type().map(SettingType::schema).orElse(null)))
            .toList();
    return Json.object(
        "type",
        box.name(),
        "help",
        box.help(),
        "family",
        box.type().getPackageName().replaceFirst(".*\\.", ""),
        "input",
        box.input().toString(),
        "output",
        box.output().toString(),
        "joins",
        box.joins(),
        "trainable",
        box.trainable(),
        "settings",
        settings);
  }
}
