package org.mibox.app.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.mibox.app.designer.Server;
import org.mibox.app.terminal.Terminal;
import org.mibox.core.MiboxException;
import org.mibox.internal.Platform;
import org.mibox.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description = "Design, evaluate, calibrate and get feedback, in a local web page.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "The page reaches only the files in this folder. Ctrl-C ends it."})
final class DesignerCommand implements Runnable {
  private final Terminal terminal;

  @Spec CommandSpec spec;
  @Mixin CommonOptions common;

  @Option(
      names = "--port",
      order = 1,
      paramLabel = "N",
      description = "On loopback; by default this folder's last, if it is free.")
  int port;

  @Option(names = "--no-browser", order = 2, description = "Only print the address.")
  boolean noBrowser;

  DesignerCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  @SuppressWarnings("try")
  public void run() {
    if (port < 0 || port > 65535) {
      throw new ParameterException(spec.commandLine(), "--port is from 0 to 65535");
    }
    CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    try (Interrupts unused = new Interrupts(() -> stopped.complete(true));
        Server server = new Server(port)) {
      if (common.json) {
        terminal.json(Json.object("url", server.url()));
      } else {
        terminal.line("The designer is at " + server.url());
        terminal.line(
            "From another machine, first: ssh -L "
                + server.port()
                + ":127.0.0.1:"
                + server.port()
                + " THIS-MACHINE");
      }
      terminal.out().flush();
      if (!noBrowser
          && !common.json
          && (Platform.WINDOWS
              || System.getenv("DISPLAY") != null
              || System.getenv("WAYLAND_DISPLAY") != null)) {
        openBrowser(server.url());
      }
      stopped.join();
    } catch (IOException e) {
      throw new MiboxException(
          "cannot listen on port " + port + " (" + e.getMessage() + "); choose another with --port",
          e);
    }
  }

  /** Through a private file, as other users can read a command's arguments. */
  private void openBrowser(String url) {
    try {
      Path page =
          Files.writeString(
              Files.createTempFile("mibox-", ".html"),
              "<meta http-equiv=\"refresh\" content=\"0;url=" + url + "\">");
      CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(() -> page.toFile().delete());
      new ProcessBuilder(Platform.WINDOWS ? "explorer.exe" : "xdg-open", page.toString())
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      terminal.note("Open that address in a browser.");
    }
  }
}
