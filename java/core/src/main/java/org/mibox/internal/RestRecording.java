package org.mibox.internal;

import java.util.List;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;

/** A recording that is rest from end to end, whatever its own events say. */
public record RestRecording(Recording signal, String label) implements Forwarding {
  @Override
  public Recording original() {
    return signal;
  }

  @Override
  public List<Event> events() {
    return segments().stream().map(own -> new Event(own.onset(), own.duration(), label)).toList();
  }
}
