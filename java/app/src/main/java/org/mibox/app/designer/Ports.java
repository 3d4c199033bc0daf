package org.mibox.app.designer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.stream.IntStream;
import org.mibox.core.MiboxException;
import org.mibox.internal.UserFiles;

/** Gives a folder the same port at each launch, so that its tabs and its tunnel outlive one. */
final class Ports {
  private static final String FILE = Folder.HIDDEN + "port";

  /** Above the ports that Linux hands out by itself. */
  private static final int FIRST = 61_000;

  private static final int RANGE = 4_000;
  private static final int TRIES = 8;

  private Ports() {}

  /**
   * On the port that is asked for. For 0: on the one last asked for, or else on one that follows
   * from the folder's path and so needs no file, or else on any.
   */
  static void bind(HttpServer server, Folder folder, int asked) throws IOException {
    if (asked != 0) {
      listen(server, asked);
      remember(folder, asked);
      return;
    }
    int own = FIRST + Math.floorMod(folder.id().hashCode(), RANGE);
    for (int port : IntStream.concat(last(folder), IntStream.range(own, own + TRIES)).toArray()) {
      if (tryToListen(server, port)) {
        return;
      }
    }
    listen(server, 0);
  }

  private static void listen(HttpServer server, int port) throws IOException {
    server.bind(
        new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
  }

  private static boolean tryToListen(HttpServer server, int port) throws IOException {
    try {
      listen(server, port);
      return true;
    } catch (BindException taken) {
      return false;
    }
  }

  private static void remember(Folder folder, int port) {
    try {
      UserFiles.replace(folder.prepare(FILE), out -> out.write((port + "\n").getBytes(UTF_8)));
    } catch (MiboxException readOnly) {
      return;
    }
  }

  private static IntStream last(Folder folder) {
    try {
      String text = new String(UserFiles.read(folder.resolve(FILE), 16, "port"), UTF_8);
      return IntStream.of(Integer.parseInt(text.strip())).filter(port -> port > 0 && port < 65536);
    } catch (MiboxException | NumberFormatException none) {
      return IntStream.empty();
    }
  }
}
