package org.mibox.io.internal.access;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mibox.core.live.Source;
import org.mibox.io.internal.format.openvibe.OvChunks;
import org.mibox.io.internal.net.Address;
import org.mibox.io.internal.protocol.openvibe.ExternalProcessing;

/**
 * An External Processing box of an OpenViBE scenario: signal comes from it, and decisions go back.
 */
public final class OpenVibeBox {
  /** The label of OVTK_StimulationId_Train. */
  public static final String TRAIN = "33281";

  private static final long TRAIN_COMPLETED = 33287;

  private final Address address;
  private final String id;
  private final List<String> channels;
  private @Nullable ExternalProcessing box;
  private List<String> classes = List.of();
  private Map<String, Long> codes = Map.of();

  /** Takes the arguments as OpenViBE gives them, and any names in place of the signal's. */
  public OpenVibeBox(String host, String port, String id, List<String> channels) {
    // OpenViBE 3.0 to 3.4 may leave junk after the arguments that it launches a program with.
    Address local = Address.parse(":" + port.replaceFirst("(?s)^(\\d{5}).+", "$1"), 0);
    address = Address.parse(host, local.port());
    this.id = id.replaceFirst("(?s)^([A-Z1-9]{32}).+", "$1");
    this.channels = channels;
  }

  /** What messages call it. */
  public String place() {
    return "the External Processing box at " + address;
  }

  /** Connects; what is sent from then on goes to this connection. */
  public Source connect() throws IOException {
    box = ExternalProcessing.connect(address, id, channels, 1);
    return box;
  }

  /**
   * Sets the classes, and returns the stimulation of each: its preferred code, or else a free one.
   */
  public Map<String, Long> setClasses(List<String> names, UnaryOperator<String> preferredCode) {
    classes = names;
    codes = OvChunks.codes(names, preferredCode);
    return codes;
  }

  /** Sends the stimulation of the class with this index. */
  public void sendLabel(int predicted) {
    requireNonNull(box).stimulate(requireNonNull(codes.get(classes.get(predicted))));
  }

  /** Sends a probability for each class. */
  public void sendProbabilities(double[] probabilities) {
    requireNonNull(box).report(classes, probabilities);
  }

  /** Sends equal probabilities, so that nothing acts on a withheld decision. */
  public void sendNeutral() {
    requireNonNull(box).reportNeutral(classes);
  }

  /** Sends OVTK_StimulationId_TrainCompleted. */
  public void sendTrainCompleted() {
    requireNonNull(box).stimulate(TRAIN_COMPLETED);
  }
}
