package org.mibox.io.internal.protocol.lsl;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.mibox.core.live.Source;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;
import org.mibox.io.internal.stream.Pause;

/**
 * Follows LSL marker streams, which may come and go. Whatever can wait for the network is done on
 * threads of its own. One thread drains it.
 */
public final class LslMarkers implements AutoCloseable {
  private final Lsl lsl = Lsl.Loaded.get();
  private final String name;
  private final Set<String> followed = ConcurrentHashMap.newKeySet();
  private final Queue<Event> heard = new ConcurrentLinkedQueue<>();
  private final Queue<String> notices = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  /**
   * Follows the streams of this name; if it is empty, all whose type says that they are markers.
   */
  public LslMarkers(String name) {
    this.name = name;
    start(this::look);
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(work, "mibox markers");
    thread.setDaemon(true);
    thread.start();
  }

  private void look() {
    Pointer resolver = lsl.createContinuousResolver(2);
    while (!closed) {
      Pointer[] found = new Pointer[256];
      int count = Math.max(0, lsl.resolverResults(resolver, found, found.length));
      List<Pointer> streams = Arrays.asList(found).subList(0, count);
      for (Pointer stream : streams) {
        String own = lsl.getName(stream);
        boolean wanted =
            name.isEmpty()
                ? lsl.getType(stream).toLowerCase(Locale.ROOT).contains("marker")
                : own.equals(name);
        if (wanted && followed.add(lsl.getUid(stream))) {
          LslInlet inlet = new LslInlet(stream);
          start(() -> follow(own, inlet));
        }
      }
      streams.forEach(lsl::destroyStreaminfo);
      Pause.millis(100);
    }
    lsl.destroyContinuousResolver(resolver);
  }

  private void follow(String stream, LslInlet inlet) {
    try (inlet) {
      inlet.open();
      while (!closed) {
        Event marker = inlet.synchronise() ? inlet.pullMarker() : null;
        if (marker == null) {
          Pause.millis(5);
        } else {
          heard.add(marker);
        }
      }
    } catch (IOException e) {
      notices.add("the marker stream " + Text.quote(stream) + ": " + e.getMessage());
    }
  }

  /**
   * Hands out the markers that have come, each with its time by {@link Source#now}, and what was
   * irregular. It never waits.
   */
  public void drain(ObjDoubleConsumer<String> markers, Consumer<String> warnings) {
    for (String notice = notices.poll(); notice != null; notice = notices.poll()) {
      warnings.accept(notice);
    }
    for (Event marker = heard.poll(); marker != null; marker = heard.poll()) {
      markers.accept(marker.label(), marker.onset());
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
