package org.mibox.app.command;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mibox.app.export.CProject;
import org.mibox.app.files.Outputs;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.core.live.StreamInfo;
import org.mibox.core.signal.ArrayRecording;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Model;
import org.mibox.graph.internal.access.SpatialFilters;
import org.mibox.internal.Text;
import org.mibox.internal.UserFiles;
import org.mibox.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a model in a form that runs without mibox, or its parameters for BCI2000.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ExportCommand implements Runnable {
  private final Terminal terminal;

  @Mixin CommonOptions common;

  @Parameters(paramLabel = "MODEL|SCENARIO", description = StartingPoint.HELP)
  String modelFile;

  @Option(
      names = "--openvibe",
      order = 1,
      paramLabel = "FILE",
      description =
          "Its spatial filters, as the settings file of OpenViBE's Spatial Filter box. With several"
              + " sets of them, the files are numbered.")
  @Nullable Path filterFile;

  @Option(
      names = "--c",
      order = 0,
      paramLabel = "FOLDER",
      description = "A CMake project that decodes with no JVM, into a new folder.")
  @Nullable Path folder;

  @Option(
      names = "--channels",
      order = 2,
      split = ",",
      paramLabel = "NAME",
      description = "For a scenario: the board's channels, such as C3,Cz,C4.")
  List<String> channels = new ArrayList<>();

  @Option(
      names = "--rate",
      order = 3,
      paramLabel = "HZ",
      converter = Converters.ToNumber.class,
      description = "For a scenario: the board's rate.")
  @Nullable Double rate;

  @Mixin Bci2000Export bci2000;
  @Mixin ModelOptions modelOptions;
  @Spec CommandSpec spec;

  ExportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (Stream.of(folder, filterFile, bci2000.module, bci2000.parameterFile)
            .filter(Objects::nonNull)
            .count()
        != 1) {
      throw new ParameterException(
          spec.commandLine(), "give one of --c and --openvibe, or of --bci2000 and --prm");
    }
    bci2000.check(spec.commandLine());
    if (folder != null) {
      exportProject(folder);
    } else if (filterFile != null) {
      exportFilters(filterFile);
    } else {
      bci2000.write(model(), terminal, common.json);
    }
  }

  private Model model() {
    StartingPoint start = StartingPoint.of(modelFile, modelOptions);
    Double hertz = rate;
    if (start.trained().isPresent() && hertz == null && channels.isEmpty()) {
      return start.trained().get();
    } else if (start.trained().isPresent() || hertz == null || channels.isEmpty()) {
      throw new ParameterException(
          spec.commandLine(), "a scenario needs --channels and --rate, and a model has its own");
    }
    StreamInfo.check(channels.size(), hertz);
    // Two samples that differ are enough for a channel to count.
    double[][] signal =
        Collections.nCopies(channels.size(), new double[] {0, 1}).toArray(new double[0][]);
    Recording cap =
        new ArrayRecording(
            "--channels", hertz, channels.stream().map(String::strip).toList(), signal, List.of());
    return start.modelFor(List.of(cap), start.classes(List.of()), terminal);
  }

  private void exportProject(Path target) {
    Model model = model();
    CProject project = new CProject(model);
    project.write(target);
    if (common.json) {
      terminal.json(
          Json.object(
              "folder",
              target.toString(),
              "channels",
              model.channels(),
              "rate",
              model.rate(),
              "lapack",
              project.needsLapack(),
              "libraries",
              project.libraries()));
    } else {
      terminal.line(
          "Wrote "
              + target
              + ", which needs libc, libm"
              + project.libraries().stream().map(name -> ", " + name).collect(joining())
              + " and "
              + (project.needsLapack() ? "OpenBLAS" : "nothing else")
              + ". It reads "
              + Text.count(model.channels().size(), "channel")
              + ": "
              + Text.list(model.channels())
              + (project.resamples()
                  ? ", at " + Text.rounded(model.rate()) + " Hz unless it is told another rate"
                  : "")
              + ". Its README.md says how to build it.");
    }
  }

  private void exportFilters(Path target) {
    List<SpatialFilters> sets = SpatialFilters.of(model());
    if (sets.isEmpty()) {
      throw new MiboxException(
          modelFile
              + ": it has no fixed spatial filters, such as those of a csp box with no recentre"
              + " before it; train csp-lda");
    }
    Map<Path, SpatialFilters> files = new LinkedHashMap<>();
    sets.forEach(
        set ->
            files.put(
                sets.size() == 1
                    ? target
                    : Path.of(
                        target
                            .toString()
                            .replaceFirst("(\\.\\w+)?$", "-" + (files.size() + 1) + "$0")),
                set));
    files
        .keySet()
        .forEach(
            file ->
                Outputs.checkReplaceable(
                    file, "<OpenViBE-SettingsOverride>", "spatial filter file"));
    files.forEach(
        (file, set) ->
            UserFiles.replace(
                file, out -> out.write(settingsOverride(set.filters()).getBytes(US_ASCII))));
    if (common.json) {
      terminal.json(
          Json.object(
              "files",
              files.entrySet().stream()
                  .map(
                      e ->
                          Json.object(
                              "file",
                              e.getKey().toString(),
                              "name",
                              e.getValue().name(),
                              "channels",
                              e.getValue().channels()))
                  .toList()));
    } else {
      files.forEach(
          (file, set) ->
              terminal.line(
                  "Wrote "
                      + file
                      + ": "
                      + set.name()
                      + ", for the channels "
                      + String.join(";", set.channels())));
    }
  }

  private static String settingsOverride(double[][] filters) {
    String coefficients =
        Arrays.stream(filters)
            .flatMapToDouble(Arrays::stream)
            .mapToObj(value -> String.format(Locale.ROOT, "%.16e", value))
            .collect(joining(" "));
    return Stream.of(coefficients, filters.length, filters[0].length, "")
        .map(value -> "\t<SettingValue>" + value + "</SettingValue>\n")
        .collect(joining("", "<OpenViBE-SettingsOverride>\n", "</OpenViBE-SettingsOverride>\n"));
  }
}
