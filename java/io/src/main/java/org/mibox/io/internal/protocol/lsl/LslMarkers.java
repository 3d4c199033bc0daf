package org.mibox.io.internal.protocol.lsl;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.live.Source;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.MarkerStreams;
import org.mibox.io.internal.stream.Pause;

/**
 * Follows LSL marker streams, which may come and go. Whatever can wait for the network is done on
 * threads of its own. One thread drains it.
 */
public final class LslMarkers implements AutoCloseable {
  /** Begins the label of a marker whose stamp fits no sample. It is recorded, but is no cue. */
  static final String UNPLACED = "mibox:unplaced ";

  private static final double RETRY_SECONDS = 1;

  /** A stream that lives so long beside its namesake is not that one, started again. */
  private static final double BESIDE_SECONDS = 5;

  private final String name;
  private final LslResolver resolver = new LslResolver();
  private final Thread thread = new Thread(this::search, "mibox markers");
  private final Map<LslStream, MarkerInlet> inlets = new ConcurrentHashMap<>();
  private final Set<LslStream> reported = ConcurrentHashMap.newKeySet();
  private final Queue<String> notices = new ConcurrentLinkedQueue<>();

  // Of the searching thread.
  private final Map<LslStream, Double> tried = new HashMap<>();
  private final Map<LslStream, Double> besideSince = new HashMap<>();
  private final Set<LslStream> foreign = new HashSet<>();
  private @Nullable LslStream signal;

  private volatile @Nullable String refusal;
  private volatile boolean searched;
  private volatile boolean closed;

  /** Follows the stream of this name; if it is empty, all whose type says that they are markers. */
  public LslMarkers(String name) {
    this(name, true);
  }

  /** Unless it is to begin {@code now}, it only listens for streams until {@link #follow}. */
  LslMarkers(String name, boolean now) {
    this.name = name;
    thread.setDaemon(true);
    if (now) {
      thread.start();
    }
  }

  /** Begins, for this signal. */
  void follow(LslStream chosen) {
    signal = chosen;
    thread.start();
  }

  private void search() {
    Pause.until(() -> closed || resolver.hasHeardAll(), 1);
    while (!closed) {
      List<LslStream> about = resolver.streams();
      inlets.values().removeIf(MarkerInlet::hasEnded);
      List<LslStream> wanted = about.stream().filter(stream -> isWanted(stream, about)).toList();
      if (!name.isEmpty() && wanted.size() > 1 && tried.isEmpty()) {
        refusal =
            "several marker streams match: " + Text.list(wanted) + "; give each a name of its own";
      } else {
        wanted.stream().filter(stream -> isFree(stream, wanted)).forEach(this::open);
      }
      searched = true;
      Pause.millis(100);
    }
  }

  private boolean isWanted(LslStream stream, List<LslStream> about) {
    if (!name.isEmpty()) {
      boolean isSignal = stream.equals(signal) || stream.type().equalsIgnoreCase("EEG");
      return stream.name().equals(name) && !isSignal && !foreign.contains(stream);
    }
    if (about.stream().anyMatch(other -> belongsTo(stream, other))) {
      foreign.add(stream);
    }
    return !foreign.contains(stream)
        && (stream.type().toLowerCase(Locale.ROOT).contains("marker")
            || MarkerStreams.isAnnotations(stream.type()));
  }

  /** Whether these are the cues of another signal than ours, as a player names them. */
  private boolean belongsTo(LslStream cues, LslStream other) {
    if (signal == null
        || other.rate() == 0
        || !List.of(other.name() + "-annotations", other.name() + "-markers")
            .contains(cues.name())) {
      return false;
    }
    return !other.name().equals(signal.name())
        || (cues.sharesSender(other) && !cues.sharesSender(signal));
  }

  /** Whether it is time to open this stream. One that is asked for by name is followed alone. */
  private boolean isFree(LslStream stream, List<LslStream> wanted) {
    if (inlets.containsKey(stream)) {
      return false;
    } else if (name.isEmpty() || wanted.stream().noneMatch(inlets::containsKey)) {
      return !tried.containsKey(stream) || Source.now() - tried.get(stream) > RETRY_SECONDS;
    } else if (Source.now() - besideSince.computeIfAbsent(stream, any -> Source.now())
        > BESIDE_SECONDS) {
      foreign.add(stream);
      report(stream, "is ignored, as another of that name came first");
    }
    return false;
  }

  private void open(LslStream stream) {
    tried.put(stream, Source.now());
    resolver
        .inlet(stream)
        .map(inlet -> new MarkerInlet(stream, inlet, why -> report(stream, why)))
        .ifPresent(
            inlet -> {
              inlets.put(stream, inlet);
              inlet.start();
            });
  }

  private void report(LslStream stream, String what) {
    if (reported.add(stream)) {
      notices.add("the marker stream " + stream + " " + what);
    }
  }

  /** Whether the streams that were about at the start are open. */
  boolean isReady() {
    return searched && inlets.values().stream().noneMatch(MarkerInlet::isOpening);
  }

  /**
   * Hands out the markers that have come, each with its time by {@link Source#now}, and what was
   * irregular. It never waits. It is an error if the name fits several streams.
   */
  public void drain(ObjDoubleConsumer<String> markers, Consumer<String> warnings) {
    drain(Source.now(), markers, warnings);
  }

  /** The same, for a signal whose stamps show the time {@code now}. */
  void drain(double now, ObjDoubleConsumer<String> markers, Consumer<String> warnings) {
    String refused = refusal;
    if (refused != null) {
      throw new MiboxException(refused);
    }
    inlets.values().forEach(inlet -> inlet.drain(now, markers, warnings));
    for (String notice = notices.poll(); notice != null; notice = notices.poll()) {
      warnings.accept(notice);
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join();
      resolver.close();
      inlets.values().forEach(MarkerInlet::end);
      for (MarkerInlet inlet : inlets.values()) {
        inlet.awaitEnd();
      }
    } catch (InterruptedException e) {
      inlets.values().forEach(MarkerInlet::end);
      Thread.currentThread().interrupt();
    }
  }
}
