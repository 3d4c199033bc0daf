package org.mibox.io.internal.protocol.lsl;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mibox.core.live.Source;

/** Knows the streams that are about. None of its methods waits for the network. */
final class LslResolver implements AutoCloseable {
  private static final int MOST_STREAMS = 256;
  private static final double FORGET_SECONDS = 3;

  /** liblsl asks known peers half a second after the rest. */
  private static final double ROUND_SECONDS = 0.75;

  private final Lsl lsl = Lsl.Loaded.get();
  private final Pointer resolver = lsl.createContinuousResolver(FORGET_SECONDS);
  private final double began = Source.now();

  /** Whether every stream has had time to answer. */
  boolean hasHeardAll() {
    return Source.now() - began > ROUND_SECONDS;
  }

  List<LslStream> streams() {
    return with(infos -> infos.map(this::describe).toList());
  }

  /** Empty if the stream is no longer about. */
  Optional<LslInlet> inlet(LslStream stream) {
    return with(
        infos ->
            infos
                .filter(info -> lsl.getUid(info).equals(stream.uid()))
                .findFirst()
                .map(LslInlet::new));
  }

  private LslStream describe(Pointer info) {
    return new LslStream(
        lsl.getName(info),
        lsl.getType(info),
        lsl.getHostname(info),
        lsl.getSourceId(info),
        lsl.getUid(info),
        lsl.getNominalSrate(info));
  }

  private <T> T with(Function<Stream<Pointer>, T> use) {
    Pointer[] found = new Pointer[MOST_STREAMS];
    int count = Math.max(0, lsl.resolverResults(resolver, found, found.length));
    try {
      return use.apply(Arrays.stream(found, 0, count));
    } finally {
      Arrays.stream(found, 0, count).forEach(lsl::destroyStreaminfo);
    }
  }

  @Override
  public void close() {
    lsl.destroyContinuousResolver(resolver);
  }
}
