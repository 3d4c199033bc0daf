package org.mibox.graph.internal.engine;

import java.util.List;
import org.mibox.core.signal.Recording;
import org.mibox.graph.box.Context;
import org.mibox.graph.internal.scenario.Node;
import org.mibox.internal.Seeds;
import org.mibox.internal.pool.Recogniser;
import org.mibox.internal.pool.Signed;

/**
 * The engine's {@link Context}.
 *
 * @param place what warnings begin with
 * @param path the ids and parts that lead to the box
 * @param link the estimator's input that the box reads directly; empty if there is none
 */
public record Scope(
    List<String> classes,
    long seed,
    Source origin,
    Notes notes,
    String place,
    String path,
    String link)
    implements Context, Signed {
  /** What is the same for every box of a run. */
  public record Source(
      String name, List<String> leftOut, double itemsPerTrial, Recogniser recogniser) {}

  /** The scope of a whole scenario. */
  public static Scope of(
      List<String> classes, long seed, String source, List<String> leftOut, Notes notes) {
    return new Scope(
        classes, seed, new Source(source, leftOut, 1, Recogniser.NOBODY), notes, "", "", "");
  }

  /** The same, with notes sent elsewhere. */
  public Scope notingTo(Notes others) {
    return new Scope(classes, seed, origin, others, place, path, link);
  }

  /** Its path; where it has other classes than the whole scenario, after those that it parts. */
  public String titleWithin(Scope whole) {
    return classes.equals(whole.classes) ? path : String.join(" against ", classes) + ": " + path;
  }

  /** The same, where so many items stand for one trial. */
  public Scope withItemsPerTrial(double items) {
    return new Scope(
        classes,
        seed,
        new Source(origin.name, origin.leftOut, items, origin.recogniser),
        notes,
        place,
        path,
        link);
  }

  /** The same, for a run on these recordings. They are read only if a box asks. */
  public Scope on(List<? extends Recording> recordings) {
    Source source =
        new Source(origin.name, origin.leftOut, origin.itemsPerTrial, new Recogniser(recordings));
    return new Scope(classes, seed, source, notes, place, path, link);
  }

  @Override
  public Recogniser recogniser() {
    return origin.recogniser;
  }

  Scope reseeded(String purpose) {
    return new Scope(classes, Seeds.derive(seed, purpose), origin, notes, place, path, link);
  }

  Scope at(Node node) {
    return new Scope(
        classes,
        Seeds.derive(seed, node.id()),
        origin,
        notes,
        node.place() + ": ",
        below(node.id()),
        link);
  }

  Scope reading(String other) {
    return new Scope(classes, seed, origin, notes, place, path, other);
  }

  @Override
  public Context part(String name, List<String> partClasses) {
    return new Scope(
        List.copyOf(partClasses),
        Seeds.derive(seed, name),
        origin,
        notes,
        place,
        below(name),
        link);
  }

  private String below(String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  @Override
  public String source() {
    return origin.name;
  }

  @Override
  public List<String> leftOut() {
    return origin.leftOut;
  }

  @Override
  public double itemsPerTrial() {
    return origin.itemsPerTrial;
  }

  @Override
  public void warn(String message) {
    notes.warn(place + message);
  }

  @Override
  public void chose(List<String> names) {
    notes.chose(path, List.copyOf(names));
  }

  @Override
  public void showFilters(int band, String which, double[][] filters) {
    notes.filters(this, band, which, filters);
  }

  @Override
  public void showInformation(double[] curve) {
    notes.information(this, curve);
  }
}
