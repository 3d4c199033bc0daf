package org.mibox.app.designer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.mibox.app.report.Assets;
import org.mibox.core.MiboxException;
import org.mibox.internal.text.Json;

/**
 * Serves the page on loopback, to whoever has this launch's token. It is the first part of every
 * path, so no cookie can leak it to another local port.
 */
public final class Server implements AutoCloseable {
  /** With any port, as a tunnel's near end may have another. */
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "html", "text/html");

  private final String prefix;
  private final Folder folder;
  private final Routes routes;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /**
   * Starts on a port, or for 0 on the folder's usual one if that is free. Its files stay within the
   * working directory.
   */
  public Server(int port) throws IOException {
    byte[] token = new byte[16];
    new SecureRandom().nextBytes(token);
    prefix = "/" + HexFormat.of().formatHex(token) + "/";
    folder = new Folder(Path.of(""));
    routes = new Routes(folder);
    // Or each small answer would wait 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create();
    Ports.bind(server, folder, port);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  /** The page's address, token included. */
  public String url() {
    return "http://127.0.0.1:" + port() + prefix;
  }

  /** The port that it listens on. */
  public int port() {
    return server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = Objects.toString(exchange.getRequestURI().getRawPath(), "");
      if (!isOurs(exchange.getRequestHeaders(), path)) {
        send(
            exchange,
            403,
            "text/plain",
            "Open the whole address that \"mibox designer\" printed. It is new at each launch.\n");
        return;
      }
      String name = path.equals(prefix) ? "index.html" : path.substring(prefix.length());
      Optional<String> asset =
          exchange.getRequestMethod().equals("GET") ? Assets.text(name) : Optional.empty();
      if (asset.isPresent()) {
        send(
            exchange,
            200,
            requireNonNull(TYPES.get(name.substring(name.indexOf('.') + 1))),
            asset.get());
      } else if (name.startsWith("api/") && exchange.getRequestMethod().equals("POST")) {
        call(exchange, name.substring("api/".length()));
      } else {
        send(exchange, 404, "text/plain", "There is no such page.\n");
      }
    }
  }

  private boolean isOurs(Headers headers, String path) {
    String host = Objects.toString(headers.getFirst("Host"), "");
    String origin = headers.getFirst("Origin");
    return LOCAL_HOST.matcher(host).matches()
        && (origin == null || origin.equalsIgnoreCase("http://" + host))
        && path.length() >= prefix.length()
        && MessageDigest.isEqual(
            path.substring(0, prefix.length()).getBytes(UTF_8), prefix.getBytes(UTF_8));
  }

  private void call(HttpExchange exchange, String route) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(Request.MOST_BYTES + 1);
    int status = 200;
    Object answer;
    try {
      if (body.length > Request.MOST_BYTES) {
        throw new MiboxException("the request is over " + (Request.MOST_BYTES >> 20) + " MB");
      }
      answer =
          routes.answer(
              route,
              Request.of(Json.read(new String(body, UTF_8), "the request", "reload the page")));
    } catch (RuntimeException e) {
      boolean refused = e instanceof MiboxException || e instanceof InvalidPathException;
      status = refused ? 400 : 500;
      answer = Json.object("error", refused ? e.getMessage() : "internal error: " + e);
    }
    send(
        exchange,
        status,
        "application/json",
        route.matches(
                    "participant|keep-notes|(open|save)-protocol|open|check|save|kept-drafts|report-html")
                && status == 200
            ? Json.line(answer)
            : Canvas.withoutLines(folder.shorten(Json.line(answer))));
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set(
        "Content-Security-Policy",
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors"
            + " 'none'; base-uri 'none'; form-action 'none'");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    byte[] bytes = text.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  /** Also finishes a recording in progress. */
  @Override
  public void close() {
    server.stop(0);
    routes.close();
    threads.shutdown();
  }
}
