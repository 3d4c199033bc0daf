package org.mibox.io.internal.protocol.lsl;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;

/** Chooses a run's signal stream, and then keeps to it: another may be another person's. */
public final class StreamPin {
  /** As an id, for a sender that draws a new one at each start. */
  private static final String CHANGING = "changing";

  private final String name;
  private final String host;
  private final String id;

  /** The outlets that were about while ours was sending, and so are not ours come back. */
  private final Set<String> others = new HashSet<>();

  private @Nullable LslStream pinned;

  /** Each may be empty, for any; with no name, the stream must be of type EEG. */
  public StreamPin(String name, String host, String id) {
    this.name = name;
    this.host = host;
    this.id = id;
  }

  private boolean isAskedFor(LslStream stream) {
    return (name.isEmpty() ? stream.type().equalsIgnoreCase("EEG") : stream.name().equals(name))
        && (host.isEmpty() || stream.host().equalsIgnoreCase(host))
        && (id.isEmpty() || id.equals(CHANGING) || stream.id().equals(id));
  }

  /** Whether this one could be chosen. */
  boolean fits(LslStream stream) {
    if (pinned == null) {
      return isAskedFor(stream);
    }
    return stream.name().equals(pinned.name())
        && (id.equals(CHANGING) ? stream.host().equals(pinned.host()) : stream.sharesSender(pinned))
        && !others.contains(stream.uid());
  }

  LslStream choose(List<LslStream> about) throws IOException {
    List<LslStream> fitting = about.stream().filter(this::fits).toList();
    List<LslStream> regular = fitting.stream().filter(stream -> stream.rate() > 0).toList();
    if (fitting.isEmpty()) {
      throw new IOException(absence(about));
    } else if (regular.size() <= 1) {
      return (regular.isEmpty() ? fitting : regular).get(0);
    }
    String several = "several streams match: " + listed(regular);
    if (pinned == null) {
      throw new MiboxException(
          several
              + "; choose one, as in lsl://NAME?host=HOST&id=ID, or give each a name of its own");
    }
    String uid = pinned.uid();
    return regular.stream()
        .filter(stream -> stream.uid().equals(uid))
        .findFirst()
        .orElseThrow(() -> new IOException(several));
  }

  private String absence(List<LslStream> about) {
    if (pinned == null) {
      return "no such LSL stream; "
          + (about.isEmpty() ? "none is about" : "there are " + listed(about));
    }
    List<LslStream> strangers = about.stream().filter(this::isAskedFor).toList();
    return pinned
        + " has gone"
        + (strangers.isEmpty()
            ? ""
            : ", and another stream is not taken in its place: "
                + listed(strangers)
                + "; start again to use that");
  }

  private static String listed(List<LslStream> streams) {
    return Text.list(streams.stream().map(LslStream::toString).sorted().toList());
  }

  /** This stream has sent samples since those were seen. */
  void sends(LslStream stream, List<LslStream> seen) {
    pinned = stream;
    seen.stream()
        .filter(other -> other.name().equals(stream.name()) && !other.uid().equals(stream.uid()))
        .forEach(other -> others.add(other.uid()));
  }
}
