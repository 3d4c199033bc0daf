package org.mibox.app.artefacts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mibox.core.signal.Channel;
import org.mibox.core.signal.Event;
import org.mibox.core.signal.Recording;
import org.mibox.core.signal.Segment;
import org.mibox.internal.ChannelNames;
import org.mibox.internal.Renumbered;
import org.mibox.internal.RestRecording;

/** Some channels of a recording, all passed off as EEG, since nothing else is decoded. */
final class Picked implements Recording, Renumbered {
  private final Recording whole;
  private final int[] kept;
  private final List<Channel> channels;

  private Picked(Recording whole, List<String> names) {
    this.whole = whole;
    List<Channel> all = whole.channels();
    double rate = whole.rate();
    kept =
        Arrays.stream(ChannelNames.match(names, all.stream().map(Channel::name).toList()))
            .filter(c -> c >= 0 && all.get(c).rate() == rate)
            .toArray();
    channels =
        Arrays.stream(kept)
            .mapToObj(all::get)
            .map(own -> new Channel(own.name(), Channel.Type.EEG, own.unit(), rate))
            .toList();
  }

  /** With those of the named channels that each has. */
  static List<Recording> of(List<Recording> recordings, List<String> names) {
    return recordings.stream()
        .<Recording>map(
            each ->
                each instanceof RestRecording rest
                    ? new RestRecording(new Picked(rest.signal(), names), rest.label())
                    : new Picked(each, names))
        .toList();
  }

  @Override
  public void read(int[] chosen, long first, int count, double[] out) {
    whole.read(Arrays.stream(chosen).map(c -> kept[c]).toArray(), first, count, out);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public double rate() {
    return whole.rate();
  }

  @Override
  public Map<String, Own> ownNumbers() {
    return Renumbered.of(whole);
  }

  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public List<Event> events() {
    return whole.events();
  }

  @Override
  public List<Segment> segments() {
    return whole.segments();
  }

  @Override
  public boolean simulated() {
    return whole.simulated();
  }
}
