package org.mibox.app.command;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mibox.app.files.Outputs;
import org.mibox.graph.Model;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Whether a decoder learns during use, and where that is kept. */
final class LearningOptions {
  @Option(
      names = "--learn",
      order = 6,
      description = "Learn from each cued trial, once its decision is out.")
  boolean learn;

  @Option(
      names = "--save",
      order = 7,
      paramLabel = "MODEL",
      description =
          "With --learn: keep what it learns in this model file, which may be the one that it"
              + " starts from.")
  @Nullable Path save;

  @Option(
      names = "--learn-after",
      order = 8,
      paramLabel = "SECONDS",
      converter = Converters.ToSeconds.class,
      description =
          "With --learn and sliding windows: learn no sooner than this after a cue, when its"
              + " feedback is over.")
  double after;

  /** Fails before any work. */
  void check(CommandSpec command, boolean slides) {
    if (after > 0 && !(learn && slides)) {
      throw new ParameterException(
          command.commandLine(), "--learn-after needs --learn, and sliding windows");
    }
    if (save != null && !learn) {
      throw new ParameterException(
          command.commandLine(), "--save keeps what --learn learns; add that");
    }
    Optional.ofNullable(save).ifPresent(Outputs::checkModel);
  }

  Model apply(Model model) {
    return after > 0 ? model.learningAfter(after) : model;
  }
}
