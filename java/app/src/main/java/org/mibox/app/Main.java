package org.mibox.app;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mibox.app.command.Commands;
import org.mibox.app.command.Interrupts;
import org.mibox.app.files.Wildcards;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.core.NativeLibrary;
import org.mibox.internal.Platform;
import org.mibox.internal.Text;
import org.mibox.internal.text.Suggestions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Picks the command, and turns every fault into one line and an exit code. */
@Command(
    name = "mibox",
    description = "Decodes motor imagery from EEG, with scenarios of boxes.",
    footer = {
      "",
      "Start with \"mibox demo\". Each command has --help.",
      "Exit codes: 0 done, 1 bad input or a failure, 2 bad usage."
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class)
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_USAGE = 2;

  private Main() {}

  /** Runs a command and exits. */
  public static void main(String[] args) {
    // Looking for what no option uses would lengthen every start.
    System.setProperty("picocli.converters.excludes", "java\\.(time|sql)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Interrupts.exit(run(Terminal.standard(), args));
  }

  static int run(Terminal terminal, String... words) {
    boolean asksHelp = words.length > 0 && words[0].equals("help");
    String[] args =
        asksHelp
            ? Stream.concat(Arrays.stream(words).skip(1), Stream.of("--help"))
                .toArray(String[]::new)
            : words;
    Map<String, Runnable> commands = Commands.all(terminal);
    try {
      CommandLine line = commandLine(commands, args);
      line.setErr(terminal.err());
      if (args.length == 0) {
        line.usage(terminal.err());
        return BAD_USAGE;
      }
      CommandLine.ParseResult parsed = line.parseArgs(args);
      if (parsed.asCommandLineList().stream()
          .anyMatch(each -> each.isUsageHelpRequested() || each.isVersionHelpRequested())) {
        line.setOut(terminal.out());
        CommandLine.printHelpIfRequested(parsed);
      } else {
        if (!parsed.hasSubcommand()) {
          throw new ParameterException(line, "name a command");
        }
        ((Runnable) parsed.subcommand().commandSpec().userObject()).run();
      }
      if (!terminal.outputFailed()) {
        return 0;
      }
      // A reader such as head may simply have seen enough.
      return Terminal.writesToPipe()
          ? FAILURE
          : fail(terminal, FAILURE, "cannot write to standard output; check the disk");
    } catch (ParameterException e) {
      return fail(terminal, BAD_USAGE, usageProblem(e, commands.keySet()));
    } catch (MiboxException | UnsatisfiedLinkError | InvalidPathException e) {
      return fail(terminal, FAILURE, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return fail(
          terminal,
          FAILURE,
          "out of memory; use fewer --threads, or allow more with MIBOX_JAVA_OPTS=-Xmx8g");
    } catch (RuntimeException | LinkageError e) {
      if (System.getenv("MIBOX_DEBUG") != null) {
        e.printStackTrace(terminal.err());
      }
      return fail(
          terminal,
          FAILURE,
          "internal error: " + e + "; run again with MIBOX_DEBUG=1, and report the trace");
    } finally {
      terminal.err().flush();
    }
  }

  /** Reads the annotations of the one command that was named, which keeps start-up short. */
  static CommandLine commandLine(Map<String, Runnable> commands, String[] args) {
    CommandLine line = new CommandLine(new Main());
    boolean named = args.length > 0 && commands.containsKey(args[0]);
    commands.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) {
            line.addSubcommand(name, command);
          }
        });
    line.registerConverter(Path.class, Main::path);
    return line.setExpandAtFiles(false).setUsageHelpWidth(100).setUsageHelpLongOptionsMaxWidth(30);
  }

  private static Path path(String name) {
    if (Platform.WINDOWS && Wildcards.in(name)) {
      throw new CommandLine.TypeConversionException("no file matches " + Text.quote(name));
    }
    return Path.of(name);
  }

  private static String usageProblem(ParameterException fault, Set<String> commands) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String given = unmatched.getUnmatched().get(0);
      if (given.startsWith("-")) {
        return "unknown option "
            + Text.quote(given)
            + "; "
            + Suggestions.offer(
                given,
                command.options().stream().map(CommandLine.Model.OptionSpec::longestName).toList());
      } else if (command.parent() == null) {
        return "unknown command " + Text.quote(given) + "; " + Suggestions.offer(given, commands);
      }
    }
    return fault.getMessage() + "; see \"" + command.qualifiedName() + " --help\"";
  }

  private static int fail(Terminal terminal, int code, String message) {
    terminal.error(message);
    return code;
  }

  /** Also names the kernels in use. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "mibox " + NativeLibrary.version() + " (" + NativeLibrary.kernelPath() + " kernels)"
      };
    }
  }
}
