package org.mibox.app.sliding;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mibox.internal.text.Json;

/** A replay as {@code --json} prints it, and as the report draws it. */
final class SlidingJson {
  private SlidingJson() {}

  static Map<String, @Nullable Object> of(List<Timeline> all) {
    Track first = all.get(0).track();

    Map<String, @Nullable Object> json =
        Json.object("classes", first.classes(), "step", first.step(), "limit", Attempt.LIMIT);
    json.putAll(besideChance(all));
    json.put("sweep", sweep(all));
    json.put("time_course", TimeCourse.of(all).stream().map(SlidingJson::point).toList());
    json.put("replayed", all.stream().map(SlidingJson::file).toList());
    return json;
  }

  static Map<String, @Nullable Object> besideChance(List<Timeline> all) {
    RandomCommands random = RandomCommands.like(all);
    Map<String, @Nullable Object> json = scores(all);
    json.put("random", measures(random.tally()));
    json.put("p_hits", known(random.p()));
    return json;
  }

  private static Map<String, @Nullable Object> scores(List<Timeline> all) {
    Tally tally = Tally.of(all);
    Map<String, @Nullable Object> json =
        Json.object(
            "attempts", tally.attempts(),
            "minutes", tally.minutes(),
            "rest_minutes", tally.restMinutes());
    json.putAll(measures(tally));
    json.put(
        "counts",
        Json.object(
            "hits", (int) tally.hits(),
            "wrong", (int) tally.wrong(),
            "misses", (int) tally.misses(),
            "false", (int) tally.falseCommands(),
            "extra", Tally.count(all, Timeline.Verdict.EXTRA)));
    return json;
  }

  private static Map<String, @Nullable Object> measures(Tally tally) {
    Map<String, @Nullable Object> json = Json.object();
    for (Measure measure : Measure.values()) {
      json.put(measure.key(), known(measure.of(tally)));
    }
    return json;
  }

  /** It starts above even odds, which are what a withheld window has. */
  private static Object sweep(List<Timeline> all) {
    double even = 1.0 / all.get(0).track().classes().size();
    return DoubleStream.concat(
            IntStream.range(1, 20).mapToDouble(i -> i / 20.0), DoubleStream.of(0.98, 0.99, 0.999))
        .filter(least -> least > even)
        .mapToObj(
            least -> {
              List<Timeline> swept =
                  all.stream().map(own -> Timeline.of(own.track().above(least))).toList();
              Map<String, @Nullable Object> json = Json.object("probability", least);
              json.putAll(measures(Tally.of(swept)));
              json.put("random", measures(RandomCommands.like(swept).tally()));
              return json;
            })
        .toList();
  }

  private static Object point(TimeCourse point) {
    return Json.object(
        "time", point.time(), "attempts", point.attempts(), "accuracy", point.accuracy());
  }

  private static Object file(Timeline timeline) {
    Track track = timeline.track();
    double[] times = track.times();
    Map<String, @Nullable Object> json =
        Json.object("file", track.file(), "end", times.length == 0 ? 0 : times[times.length - 1]);
    json.putAll(scores(List.of(timeline)));
    json.put(
        "cues",
        timeline.answers().stream()
            .map(
                answer ->
                    Json.object(
                        "onset", answer.attempt().onset(),
                        "end", answer.attempt().end(),
                        "label", track.classes().get(answer.attempt().label()),
                        "outcome", answer.verdict().key()))
            .toList());
    json.put(
        "commands",
        timeline.commands().stream()
            .map(
                fired ->
                    Json.object(
                        "onset", fired.onset(),
                        "predicted", track.classes().get(fired.label()),
                        "outcome", fired.verdict().key()))
            .toList());
    return json;
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
