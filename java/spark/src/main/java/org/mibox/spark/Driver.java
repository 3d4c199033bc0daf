package org.mibox.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs Java programs as Spark tasks. Each line of input, up to an empty one, is a task's name, its
 * working folder and its arguments, URL-encoded. Each line of output is a name and what its program
 * printed last, as soon as it ends.
 */
public final class Driver {
  private static final long POLL_MILLIS = 100;

  private Driver() {}

  /** Takes the master's URL. */
  public static void main(String[] args)
      throws IOException, InterruptedException, URISyntaxException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    List<String> tasks = in.lines().takeWhile(line -> !line.isEmpty()).toList();
    Thread watch =
        new Thread(
            () -> {
              in.lines().forEach(ignored -> {});
              System.exit(1);
            });
    watch.setDaemon(true);
    watch.start();
    SparkConf settings =
        new SparkConf()
            .setMaster(args[0])
            .setIfMissing("spark.app.name", "mibox")
            .setIfMissing("spark.ui.enabled", "false");
    if (args[0].matches("local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      spark.addJar(
          Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI().toString());
      // A Spark job for each, so that one's result or failure does not wait for another's.
      Map<String, Future<List<String>>> running = new LinkedHashMap<>();
      tasks.forEach(
          task ->
              running.put(
                  task.substring(0, task.indexOf(' ')),
                  spark.parallelize(List.of(task), 1).map(Driver::execute).collectAsync()));
      report(running, spark);
    }
    System.exit(0);
  }

  private static void report(Map<String, Future<List<String>>> running, JavaSparkContext spark)
      throws InterruptedException {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    while (!running.isEmpty()) {
      Thread.sleep(POLL_MILLIS);
      if (spark.sc().isStopped()) {
        throw new IllegalStateException("Spark has stopped");
      }
      for (Map.Entry<String, Future<List<String>>> task : List.copyOf(running.entrySet())) {
        if (task.getValue().isDone()) {
          out.println(task.getKey() + " " + result(task.getValue()));
          running.remove(task.getKey());
        }
      }
    }
  }

  private static String result(Future<List<String>> task) throws InterruptedException {
    try {
      return task.get().get(0);
    } catch (ExecutionException e) {
      return String.valueOf(e.getCause()).lines().findFirst().orElse("");
    }
  }

  /** On an executor, with its own Java. Spark tries again if this throws. */
  private static String execute(String task) throws IOException, InterruptedException {
    List<String> words =
        Arrays.stream(task.split(" ", -1)).map(word -> URLDecoder.decode(word, UTF_8)).toList();
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(words.subList(2, words.size()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(Path.of(words.get(1)).toFile())
            .redirectErrorStream(true);
    builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "LC_ALL", "C.UTF-8"));
    Process process = builder.start();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      List<String> lines = output.lines().toList();
      if (process.waitFor() != 0 || lines.isEmpty()) {
        throw new IOException(
            "the worker ended with code "
                + process.exitValue()
                + ": "
                + lines.stream().findFirst().orElse(""));
      }
      return lines.get(lines.size() - 1);
    } finally {
      process.destroy();
    }
  }
}
