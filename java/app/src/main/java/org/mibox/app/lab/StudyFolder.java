package org.mibox.app.lab;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mibox.core.MiboxException;
import org.mibox.core.NativeLibrary;
import org.mibox.internal.Text;
import org.mibox.internal.text.Json;

/** The BIDS folder that holds every participant. It is made when the first is added. */
public final class StudyFolder {
  private static final String DESCRIPTION = "dataset_description.json";
  private static final String CODE = "[A-Za-z0-9]{1,32}";

  private final Path root;
  private final UnaryOperator<Path> guard;

  /**
   * It is the working folder if that is a BIDS folder, and otherwise {@code study} within it. The
   * guard refuses a path that leads outside.
   */
  public StudyFolder(Path working, UnaryOperator<Path> guard) {
    root = Files.exists(working.resolve(DESCRIPTION)) ? working : working.resolve("study");
    this.guard = guard;
  }

  Path resolve(String name) {
    return guard.apply(root.resolve(name));
  }

  /** Where the lab's own protocols are kept. */
  public Path protocols() {
    return resolve("code/protocols");
  }

  /** The names of the files there. */
  public List<String> protocolNames() {
    return Disk.names(protocols());
  }

  /** Writes one of them. */
  public void keepProtocol(Path file, String yaml) {
    Disk.write(file, yaml);
  }

  /** The participants' codes, in order. */
  public List<String> codes() {
    return Disk.names(root).stream()
        .filter(name -> name.matches("sub-" + CODE))
        .map(name -> name.substring("sub-".length()))
        .toList();
  }

  /** Whether a file lies among the participants' recordings. */
  public boolean holds(Path file) {
    return codes().stream()
        .anyMatch(code -> file.normalize().startsWith(root.resolve("sub-" + code)));
  }

  /** One who has been added. */
  public Participant participant(String code) {
    if (!codes().contains(code)) {
      throw new MiboxException(
          "there is no participant " + Text.quote(code) + "; choose or add one");
    }
    return new Participant(this, code);
  }

  /** A code that is there already, in any letter case, is refused: it would mix two people. */
  public synchronized Participant add(String typed) {
    String code = typed.strip().replaceFirst("^sub-", "");
    if (!code.matches(CODE)) {
      throw new MiboxException(
          Text.quote(typed)
              + " cannot be a participant's code; use up to 32 letters and digits, such as P01, and"
              + " no real name");
    }
    codes().stream()
        .filter(code::equalsIgnoreCase)
        .findFirst()
        .ifPresent(
            known -> {
              throw new MiboxException(
                  "there is a participant "
                      + known
                      + " already; choose them, or give another code");
            });
    describe("", "raw", "Motor imagery with feedback");
    describe("derivatives/mibox/", "derivative", "Models, decisions, scores and notes");
    Disk.addRow(resolve("participants.tsv"), List.of("participant_id"), List.of("sub-" + code));
    Disk.makeFolder(resolve("sub-" + code));
    return new Participant(this, code);
  }

  private void describe(String folder, String type, String name) {
    Path file = resolve(folder + DESCRIPTION);
    if (!Files.exists(file)) {
      Disk.writeJson(
          file,
          Json.object(
              "Name",
              name,
              "BIDSVersion",
              "1.9.0",
              "DatasetType",
              type,
              "GeneratedBy",
              List.of(Json.object("Name", "mibox", "Version", NativeLibrary.version()))));
    }
  }
}
