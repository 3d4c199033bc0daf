package org.mibox.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.nio.file.Path;
import org.mibox.core.MiboxException;
import org.mibox.graph.internal.access.SharedWork;

/** Runs one job of a study on a cluster's node, and prints its outcome. */
public final class Worker {
  private Worker() {}

  /**
   * Takes the study, the folder that replaces its own or nothing, the job's index, the name that
   * its outcome will have, and the folder of the results.
   */
  public static void main(String[] args) {
    Outcome outcome =
        Outcome.attempt(
            "job " + args[2],
            () -> {
              Job job =
                  Study.read(Path.of(args[0]), args[1].isEmpty() ? null : Path.of(args[1]))
                      .jobs()
                      .get(Integer.parseInt(args[2]));
              JobNames names = new JobNames();
              if (!names.of(job).equals(args[3])) {
                throw new MiboxException(
                    args[0]
                        + ": a node of the cluster has other files or another build of mibox; give"
                        + " every node the same, at the same paths");
              }
              return job.run(1, new PoolStore(Path.of(args[4]), names), new SharedWork());
            });
    new PrintStream(System.out, true, UTF_8).println(outcome.toJson());
  }
}
