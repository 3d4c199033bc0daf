package org.mibox.app;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mibox.boxes.live.ControlSignal.DIFFERENCE;
import static org.mibox.boxes.live.ControlSignal.PROBABILITIES;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mibox.boxes.live.AppConnectorSinkBox;
import org.mibox.boxes.live.Bci2000SinkBox;
import org.mibox.boxes.live.ControlSignal;
import org.mibox.core.live.Sink;

class Bci2000Test {
  private static final Path HOSTS = Path.of(System.getProperty("mibox.root"), "hosts");
  private static final Set<String> CURSOR =
      Set.of("Running", "SourceTime", "PresentationTime", "CursorPosY", "TargetCode");
  private static final Set<String> STIMULUS =
      Set.of("Running", "SourceTime", "PresentationTime", "AudioBufferTime", "StimulusCode");
  private static final List<String> TWO = List.of("left", "right");
  private static final List<String> THREE = List.of("left", "right", "feet");
  private static final List<String> NONE = List.of();
  private static final String CAP = "FC3,FC4,C3,Cz,C4,CP3,CP4";

  @TempDir Path folder;

  private static Cli export(String cap, Object... more) {
    return Cli.run("export", "default", "--channels", cap, "--rate", 160, List.of(more));
  }

  private Bci2000Buffer written(String cap, String task) throws Exception {
    Path file = folder.resolve("my.prm");
    Cli run = export(cap, "--prm", file, "--task", task);
    assertThat(run.code()).as(run.err()).isZero();
    return new Bci2000Buffer(file);
  }

  private static Bci2000Buffer.Boxes sink(ControlSignal kind, List<String> x, List<String> y) {
    return address -> new Bci2000SinkBox(address, kind, "none", 1, 0, x, y, NONE);
  }

  @Test
  void parametersPassWithEachStockTaskAndPublishItsCues() throws Exception {
    Bci2000Buffer general = new Bci2000Buffer(HOSTS.resolve("bci2000.prm"));
    assertThat(general.published(CURSOR)).containsExactly("TargetCode");
    assertThat(general.published(STIMULUS)).containsExactly("StimulusCode");
    assertThat(written(CAP, "cursor").published(CURSOR)).containsExactly("TargetCode");
    assertThat(written(CAP, "stimulus").published(STIMULUS)).containsExactly("StimulusCode");
  }

  @Test
  void noNameOfAChannelIsReadAsARangeOrAsTwo() throws Exception {
    assertThat(written("FC3..,EEG FC4,C3-Ref,Cz,C4,CP3,CP4", "cursor").values("TransmitChList"))
        .containsExactly("7", "FC3", "EEG?FC4", "C3?Ref", "Cz", "C4", "CP3", "CP4");
  }

  @Test
  void noSettingOfTheSinkEndsTheRun() throws Exception {
    for (Bci2000Buffer buffer :
        List.of(new Bci2000Buffer(HOSTS.resolve("bci2000.prm")), written(CAP, "cursor"))) {
      assertThat(buffer.control(sink(PROBABILITIES, NONE, NONE), THREE, 2, 0.125, 0.25, 0.625))
          .startsWith(0.125, 0.25, 0.625, 0);
      assertThat(buffer.control(sink(DIFFERENCE, NONE, NONE), TWO, 1, 0.25, 0.75))
          .startsWith(0.5, 0, 0);
      assertThat(buffer.control(sink(DIFFERENCE, NONE, TWO), TWO, 0, 0.75, 0.25))
          .startsWith(0, -0.5, 0);
      Bci2000Buffer.Boxes both = sink(DIFFERENCE, List.of("right", "left"), List.of("feet"));
      assertThat(buffer.control(both, THREE, 2, 0.125, 0.25, 0.625)).startsWith(-0.125, 0.625, 0);
      assertThat(buffer.control(both, THREE, Sink.UNDECIDED, 0.125, 0.25, 0.625)).containsOnly(0);
    }
  }

  @Test
  void axesThatCannotBeAreRefusedBeforeConnecting() {
    assertThatThrownBy(() -> sink(DIFFERENCE, NONE, List.of("feet")).at("").connect(TWO))
        .hasMessageContainingAll("axis y", "feet", "left");
    assertThatThrownBy(() -> sink(DIFFERENCE, THREE, NONE).at("").connect(THREE))
        .hasMessageContaining("axis x");
    assertThatThrownBy(() -> sink(PROBABILITIES, TWO, NONE).at("").connect(TWO))
        .hasMessageContaining("has no axes");
  }

  @Test
  void theConnectorsFilterLetsInAllThatTheSinkSends() throws Exception {
    List<String> lines = new ArrayList<>();
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        Sink sink =
            new AppConnectorSinkBox(
                    "localhost:" + socket.getLocalPort(),
                    DIFFERENCE,
                    0,
                    "MiboxClass",
                    1,
                    1,
                    NONE,
                    TWO,
                    NONE)
                .connect(TWO)) {
      socket.setSoTimeout(30_000);
      sink.send(0, 1, new double[] {0.25, 0.75});
      sink.heartbeat(1);
      while (lines.size() < 4) {
        DatagramPacket packet = new DatagramPacket(new byte[64], 64);
        socket.receive(packet);
        lines.add(new String(packet.getData(), 0, packet.getLength(), US_ASCII).strip());
      }
    }
    List<String> allowed =
        new Bci2000Buffer(HOSTS.resolve("bci2000-appconnector.prm")).values("ConnectorInputFilter");
    assertThat(lines)
        .containsExactly("Signal(0,0) 0", "Signal(1,0) 0.5", "MiboxClass 2", "MiboxHeartbeat 1")
        .allMatch(
            line ->
                allowed.stream()
                    .map(wildcard -> "\\Q" + wildcard.replace("*", "\\E.*\\Q") + "\\E \\S+")
                    .anyMatch(line::matches));
  }

  @Test
  void aModulesFilesHaveItsCuesAndAxesAndKeepNamesAsText() throws Exception {
    Path module = folder.resolve("Mine");
    Cli run =
        export(
            CAP,
            "--bci2000",
            module,
            "--classes",
            "left=TargetCode=4,right=TargetCode=2,left=TargetCode=7",
            "--y",
            "right,left");
    assertThat(run.code()).as(run.err()).isZero();
    Bci2000Buffer cursor = new Bci2000Buffer(module.resolve("cursor.prm"));
    assertThat(String.join(" ", cursor.values("MiboxCues"))).endsWith("} 2 2 4 1 7 1");
    assertThat(String.join(" ", cursor.values("MiboxWeights")))
        .isEqualTo("2 { left right } 0 0 1 -1");
    assertThat(Files.readString(module.resolve("stimulus.prm")))
        .contains("MiboxCueState= StimulusCode", "MiboxStep= 0 ", "} 1 1 2 2 %");

    Path data = folder.resolve("data.edf");
    Path model = folder.resolve("model.json");
    Cli.json("simulate", "--channels", 8, "--trials", 6, "-o", data);
    Cli.json("train", "csp-lda", data, "--classes", "a } 5%=left,//é=right", "-o", model);
    Cli.json("export", model, "--bci2000", folder.resolve("Odd"));
    assertThat(Files.readString(folder.resolve("Odd/cursor.prm")))
        .contains("1 { a%20%7D%205%25 %2F%2F%C3%A9 } -1 1 %");
  }

  @Test
  void theChannelsAreAskedForAsTheFileSpellsThem() throws Exception {
    String padded = "Fc3.,Fc4.,C3..,Cz..,C4..,Cp3.,Cp4.";
    assertThat(export(padded, "--prm", folder.resolve("my.prm"), "--task", "cursor").out())
        .contains("must have the channels Fc3, Fc4, C3, Cz, C4, Cp3, Cp4.");
    assertThat(folder.resolve("my.prm")).content().contains("7 Fc3 Fc4 C3 Cz C4 Cp3 Cp4 ");
  }

  @Test
  void aLabsOwnFileIsKeptAndMisuseIsNamed() throws Exception {
    Path own = Files.writeString(folder.resolve("lab.prm"), "Source int SourceCh= 64\n");
    assertThat(export(CAP, "--prm", own, "--task", "cursor").err()).contains("so it is kept");
    assertThat(own).hasContent("Source int SourceCh= 64");
    assertThat(export(CAP, "--prm", own).err()).contains("--task");
    assertThat(export(CAP, "--bci2000", folder.resolve("my module")).err())
        .contains("folder's name");
    assertThat(export(CAP, "--bci2000", folder.resolve("M"), "--x", "up").err())
        .contains("no class");
    assertThat(folder.resolve("M")).doesNotExist();
  }
}
