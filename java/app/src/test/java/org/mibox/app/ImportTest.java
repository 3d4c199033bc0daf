package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
  private static final String LDA =
      """
      <OpenViBE-Classifier-Box><Strategy-Identifier>Native</Strategy-Identifier>
      <Algorithm-Identifier>Linear Discrimimant Analysis (LDA)</Algorithm-Identifier>
      <Stimulations><Class-Stimulation>OVTK_StimulationId_Label_01</Class-Stimulation>
      <Class-Stimulation>OVTK_StimulationId_Label_02</Class-Stimulation></Stimulations>
      <OpenViBE-Classifier><LDA><Class-config-list>
      <Class-config><Weights> 1.5e+000 -2</Weights><Bias>0.25</Bias></Class-config>
      <Class-config><Weights>0 0</Weights><Bias>0</Bias></Class-config>
      </Class-config-list></LDA></OpenViBE-Classifier></OpenViBE-Classifier-Box>
      """;
  private static final String LDA_FILE = "file=${Player_ScenarioDirectory}/lda.cfg";

  @TempDir Path folder;

  private static OpenVibeXml front() {
    return new OpenVibeXml()
        .box("Client", "35d225cb3e6e3a5f")
        .then("Reference", "444721ad78342cf5", "nz", "Smart")
        .then("Selector", "361722e8311574e8", "c4;C3;Cz", "Select", "Smart")
        .then("Laplacian", "dd332c6c195b4fd4", "1;0;-1 0;2;-1", "2", "3", "")
        .then(
            "Filter",
            "b4f9d0429d79f2e5",
            "method=Butterworth",
            "Band pass",
            "4",
            "8.00",
            "24",
            "1");
  }

  private static OpenVibeXml power(OpenVibeXml xml) {
    return xml.then("Windows", "00777fa05dc3f560", "1", "0.0625")
        .then("Square", "00e26fa11dbab1b2", "x*x")
        .then("Mean", "00642c4d5df7e50a")
        .then("Log", "00e26fa11dbab1b2", "log(1+x)")
        .then("Aggregator", "00682417453635f9");
  }

  private static String online() {
    return power(front())
        .then("Processor", "5fe23d1795b0452c", LDA_FILE)
        .then("Mine", "0123456789abcdef")
        .toString();
  }

  /** Its first class is cued by right. */
  private static String trainer() {
    OpenVibeXml xml = front();
    int signal = xml.last();
    int[] ends =
        Stream.of("Right", "Left")
            .mapToInt(
                cue ->
                    power(
                            xml.box(cue, "426163d1324237b0", "3.1", "0.2", "cue=OVTK_GDF_" + cue)
                                .from(signal, 0))
                        .last())
            .toArray();
    return xml.box(
            "Trainer",
            "f3dae8a83b444154",
            "cue=OVTK_StimulationId_Train",
            LDA_FILE,
            "strategy=Native",
            "cue=OVTK_StimulationId_Label_01",
            "cue=OVTK_StimulationId_Label_02",
            "algorithm=Linear Discrimimant Analysis (LDA)",
            "Use shrinkage=true",
            "Shrinkage coefficient=0.2")
        .from(ends[0], 1)
        .from(ends[1], 2)
        .toString();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** A sine of 14 Hz, whose amplitude less that of Nz is 3 at C3, 1 at Cz and 5 at C4. */
  @BeforeEach
  void writeFiles() throws IOException {
    StringBuilder table = new StringBuilder("Cz,Nz,C3,C4\n");
    for (int t = 0; t < 1000; t++) {
      double wave = Math.sin(2 * Math.PI * 14 * t / 250);
      table.append(11 * wave + "," + 10 * wave + "," + 13 * wave + "," + 15 * wave + "\n");
    }
    write("day.csv", table.toString());
    write("lda.cfg", LDA);
    write("online.xml", online());
    write("trainer.xml", trainer());
  }

  private Object[] words(String... more) {
    return Stream.concat(
            Stream.of("import", "-o", folder.resolve("mine.yaml"), "--rate", 250),
            Stream.of(more).map(word -> word.startsWith("-") ? word : folder.resolve(word)))
        .toArray();
  }

  private String scenario() throws IOException {
    return Files.readString(folder.resolve("mine.yaml"));
  }

  private void replace(String file, String old, String now) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertThat(text).contains(old);
    write(file, text.replace(old, now));
  }

  private void assertPlantedAnswer(String model, String firstClass, Object... more) {
    Object[] words =
        Stream.concat(
                Stream.of(
                    "predict",
                    folder.resolve(model),
                    folder.resolve("day.csv"),
                    "--rate",
                    250,
                    "--sliding",
                    1),
                Stream.of(more))
            .toArray();
    // The filters leave amplitudes of 4 and 5, so powers of 8 and 12.5.
    double score = 1.5 * Math.log(9) - 2 * Math.log(13.5) + 0.25;
    assertThat(Cli.json(words).get("trials").get(3).get("probabilities").number(firstClass))
        .isCloseTo(1 / (1 + Math.exp(-score)), within(1e-6));
  }

  @Test
  void aTrainerGivesTheScenarioItsTrialsAndTheModelItsClasses() throws IOException {
    Tree result = Cli.json(words("online.xml", "trainer.xml", "--like", "day.csv"));

    assertThat(result.text("classes")).isEqualTo("right,left");
    assertThat(result.get("left_out").each("box"))
        .containsExactly("Client", "Aggregator", "Mine", "Client", "Aggregator", "Aggregator");
    // At 250 Hz, OpenViBE's step is 15 samples and not 16.
    assertThat(scenario())
        .contains("window: [0.2, 3.3]", "step: 0.06}", "{type: lda, shrinkage: 0.2}");
    assertPlantedAnswer("mine.json", "right");
  }

  @Test
  void withNoTrainerTheScenarioHasTheWeightsAndNeedsNoRecording() {
    Tree result = Cli.json(words("online.xml"));

    assertThat(result.text("no_model")).contains("--like");
    assertThat(result.text("classes")).isEqualTo("label_01=33025,label_02=33026");
    assertPlantedAnswer("mine.yaml", "label_01", "--classes", result.text("classes"));
  }

  @ParameterizedTest
  @CsvSource({
    "c4;C3;Cz, -1;2;1",
    "c4;C3;Cz, 3:;C3;:1",
    "${Player_ScenarioDirectory}/, C:\\Users\\Ann\\",
    "${Player_ScenarioDirectory}, ${Path_Data}/bci"
  })
  void otherSpellingsGiveTheSameModel(String old, String now) throws IOException {
    replace("online.xml", old, now);
    Cli.json(words("online.xml", "--like", "day.csv"));
    assertPlantedAnswer("mine.json", "label_01");
  }

  @Test
  void aScenariosOwnSettingsMayNameEachOther() throws IOException {
    replace("online.xml", "c4;C3;Cz", "$var{Strip}");
    replace(
        "online.xml",
        "<Boxes>",
        "<Settings><Setting><Name>Right</Name><Value>C4</Value></Setting>"
            + "<Setting><Name>Strip</Name><Value>$var{Right};C3;Cz</Value></Setting></Settings>"
            + "<Boxes>");
    Cli.json(words("online.xml", "--like", "day.csv"));
    assertPlantedAnswer("mine.json", "label_01");

    Files.delete(folder.resolve("mine.yaml"));
    replace("online.xml", "<Value>C4<", "<Value>$var{Strip}$var{Strip}<");
    assertRefused("its settings name each other without end", "online.xml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$var{Strip}", "${Strip}"})
  void anUnknownTokenIsNoChannelsName(String token) throws IOException {
    replace("online.xml", "c4;C3;Cz", "C4;C3;" + token);
    assertRefused("\"Selector\": the value of \"" + token + "\" is not known", "online.xml");
  }

  @Test
  void linksMayNameTheirPortsByIdentifier() throws IOException {
    String port = "<Identifier>(0x0000000%d, 0x000000ab)</Identifier>";
    String ports =
        "<Inputs><Input>%1$s</Input><Input>%2$s</Input><Input>%3$s</Input></Inputs>"
            + "<Outputs><Output>%1$s</Output></Outputs></Box>";
    replace(
        "trainer.xml",
        "</Box>",
        ports.formatted(port.formatted(0), port.formatted(1), port.formatted(2)));
    write(
        "trainer.xml",
        Files.readString(folder.resolve("trainer.xml"))
            .replaceAll(
                "<(Box\\w+put)Index>(\\d)</\\w+>",
                "<$1Identifier>(0x0000000$2, 0x000000ab)</$1Identifier>"));
    assertThat(Cli.json(words("trainer.xml", "--like", "day.csv")).text("classes"))
        .isEqualTo("right,left");
    assertPlantedAnswer("mine.json", "right");
  }

  /** The four amplitudes average 12.25, which leaves 2.75 at C4 and 0.75 at C3. */
  @ParameterizedTest
  @CsvSource({"Nz, mine.json", "Nz, mine.yaml", "EOG, mine.json", "EOG, mine.yaml"})
  void aCommonAverageIsOfEveryChannelAsInOpenVibe(String fourth, String file) throws IOException {
    replace("day.csv", "Nz", fourth);
    OpenVibeXml xml =
        new OpenVibeXml()
            .box("Client", "35d225cb3e6e3a5f")
            .then("Average", "009c0ce36bdf71c3")
            .then("Selector", "361722e8311574e8", "C4;C3", "Select", "Smart");
    write("car.xml", power(xml).then("Processor", "5fe23d1795b0452c", LDA_FILE).toString());
    assertThat(Cli.run(words("car.xml")).out()).contains("only the usable EEG channels");
    String classes = Cli.json(words("car.xml", "--like", "day.csv", "--force")).text("classes");

    List<Object> predict = new ArrayList<>(List.of("predict", folder.resolve(file)));
    predict.addAll(
        List.of(folder.resolve("day.csv"), "--rate", 250, "--sliding", 1, "--classes", classes));
    if (fourth.equals("EOG") && file.equals("mine.yaml")) {
      assertThat(Cli.run(predict).err()).contains("has no EEG channel EOG");
      predict.addAll(List.of("--eeg", "EOG"));
    }
    Tree decided = Cli.json(predict);
    double score = 1.5 * Math.log1p(2.75 * 2.75 / 2) - 2 * Math.log1p(0.75 * 0.75 / 2) + 0.25;
    assertThat(decided.get("trials").get(3).get("probabilities").number("label_01"))
        .isCloseTo(1 / (1 + Math.exp(-score)), within(1e-6));
  }

  @Test
  void anUnknownSourceIsNamedAsItMayFilterToo() throws IOException {
    replace("online.xml", "0x35d225cb", "0x11111111");
    Tree result = Cli.json(words("online.xml"));
    assertThat(result.get("differences").each("box")).containsSubsequence("Client", "Client");
    assertThat(result.get("left_out").each("box")).containsExactly("Aggregator", "Mine");
    assertThat(scenario()).contains("it is taken for the signal's source");
  }

  @Test
  void theFilterOfOpenVibe3HasNoMethod() throws IOException {
    write("online.xml", online().replaceFirst("<Setting><TypeIdentifier>.0x2f2c.*?</Setting>", ""));
    Cli.json(words("online.xml", "trainer.xml"));
    assertThat(scenario()).contains("band: 8-24, order: 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          online.xml | 0xb4f9d042 | 0x11111111 | "Filter": the signal passes through it
          online.xml | Band pass | Band stop | "Filter": only a Butterworth band-pass
          online.xml | Butterworth | Chebyshev | "Filter": only a Butterworth band-pass
          online.xml | 8.00 | 8,5 | "Filter": "8,5" is no number
          online.xml | <Value>4< | <Value>40< | "Filter": "order" must be
          online.xml | x*x | x^2 | "Square": ^ and ~ do not mean
          online.xml | x*x | rand(x) | "Square": the formula
          online.xml | c4;C3;Cz | C4;C3;Pz | "Selector": no channel "Pz"
          online.xml | c4;C3;Cz | 1:4 | "Selector": "4" is not the number
          online.xml | >Select< | >Select EEG< | "Selector": "Select EEG" depends
          online.xml | 0;2;-1 | 0;2 | "Laplacian": it has 5 weights
          online.xml | c4;C3;Cz | C3;C4 | "Laplacian": it is for 3 channels, but 2
          online.xml | </Boxes> | </Box> | online.xml:15: it is not a scenario
          online.xml | OpenViBE-Scenario | html | it begins with "html"
          online.xml | 0x5fe23d17 | 0x11111111 | there is no classifier
          lda.cfg | (LDA) | SVM | lda.cfg: only LDA
          lda.cfg | 1.5e+000 | nan | lda.cfg: "nan" is no number
          lda.cfg | 0 0 | 0 | lda.cfg: it needs two classes
          """)
  void whatCannotBeMatchedIsRefused(String file, String old, String now, String message)
      throws IOException {
    replace(file, old, now);
    assertRefused(message, "online.xml", "--like", "day.csv");
  }

  private void assertRefused(String message, String... more) {
    Cli run = Cli.run(words(more));
    assertThat(run.err()).contains(message);
    assertThat(run.code()).isNotZero();
    assertThat(folder.resolve("mine.yaml")).doesNotExist();
  }

  @Test
  void scenariosThatDisagreeAreRefused() throws IOException {
    replace("online.xml", "<Value>24<", "<Value>30<");
    assertRefused(
        "online.xml: box \"Filter\": the chain to \"Processor\" differs",
        "online.xml",
        "trainer.xml");
  }

  @Test
  void aFilterOfEpochsAndABranchAreRefused() throws IOException {
    OpenVibeXml late = power(front()).then("Late", "b4f9d0429d79f2e5", "Band Pass", "2", "1", "9");
    write("late.xml", late.then("Processor", "5fe23d1795b0452c", LDA_FILE).toString());
    assertRefused("\"Late\": it filters epochs", "late.xml");
    write(
        "two.xml",
        power(front()).from(8, 1).then("Processor", "5fe23d1795b0452c", LDA_FILE).toString());
    assertRefused("\"Aggregator\": the signal branches", "two.xml");
  }

  @Test
  void trainingDuringUseIsNamedAsADifference() throws IOException {
    write(
        "online.xml",
        power(front()).then("Again", "5fe23d1795b0452c", LDA_FILE).from(1, 1).toString());
    assertThat(Cli.run(words("online.xml")).out()).contains("Again: it can load a new classifier");
  }

  @Test
  void noEntityIsRead() throws IOException {
    Path other = write("other.txt", "Renamed");
    String doctype = "<!DOCTYPE a [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>";
    write("online.xml", doctype + online().replace("Mine", "&e;"));
    assertRefused("it has a DOCTYPE", "online.xml");
  }

  @ParameterizedTest
  @CsvSource({
    "<LDA>, <LDA><Bias-distance>1</Bias-distance>, its form is obsolete",
    "</Weights>, ' 1</Weights>', it weighs 3 features",
    "Label_02, Label_03, its classes are not those of"
  })
  void aStaleClassifierCostsOnlyTheModel(String old, String now, String why) throws IOException {
    replace("lda.cfg", old, now);
    assertThat(Cli.json(words("trainer.xml", "--like", "day.csv")).text("no_model")).contains(why);
    assertThat(scenario()).contains("type: lda");
    assertThat(folder.resolve("mine.json")).doesNotExist();
  }

  @Test
  void aRegularizedCspTrainerSaysWhatIsNotKept() throws IOException {
    OpenVibeXml xml = front();
    int signal = xml.last();
    for (String cue : List.of("Left", "Foot")) {
      xml.box(cue, "426163d1324237b0", "4", "0.5", "cue=OVTK_GDF_" + cue).from(signal, 0);
    }
    xml.box(
            "CSP",
            "2ec14cc0428c48bd",
            "cue=Train",
            "file=csp.txt",
            "2",
            "Shrinkage coefficient=0.1",
            "Tikhonov coefficient=3")
        .from(signal + 1, 1)
        .from(signal + 2, 2);
    write("csp.xml", xml.toString());

    assertThat(Cli.run(words("csp.xml")).out())
        .contains("no Tikhonov term", "an LDA are added", "--classes left,feet");
    assertThat(scenario()).contains("shrinkage: 0.1", "pairs: 2, output: power");
  }

  @Test
  void unnamedColumnsTakeJustSoManyChannels() throws IOException {
    OpenVibeXml xml =
        new OpenVibeXml()
            .box("Client", "35d225cb3e6e3a5f")
            .then("Mix", "dd332c6c195b4fd4", "-1 0 0 1 -1 -1 2 0", "2", "4", "");
    write("mix.xml", power(xml).then("Processor", "5fe23d1795b0452c", LDA_FILE).toString());
    String classes = Cli.json(words("mix.xml")).text("classes");
    assertPlantedAnswer("mine.yaml", "label_01", "--classes", classes);

    write("day.csv", Files.readString(folder.resolve("day.csv")).replaceAll("(?m),[^,\\n]*$", ""));
    Cli run =
        Cli.run(
            "predict",
            folder.resolve("mine.yaml"),
            folder.resolve("day.csv"),
            "--rate",
            250,
            "--sliding",
            1,
            "--classes",
            classes);
    assertThat(run.err()).contains("has 4 weights", "3 usable channels");
  }

  @Test
  void anEarlierModelIsNotPassedOffAsNew() {
    Cli.json(words("online.xml", "--like", "day.csv"));
    assertThat(Cli.run(words("online.xml", "--force")).err())
        .contains("mine.json is kept as it was, and is not of this import");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mine.yaml", "mine.json"})
  void aFileIsReplacedOnlyByForce(String name) throws IOException {
    Path file = write(name, "\"mibox-model\", edited");
    assertThat(Cli.run(words("online.xml", "--like", "day.csv")).err())
        .contains(name + ": it exists");
    assertThat(file).content().endsWith("edited");
    Cli.json(words("online.xml", "--like", "day.csv", "--force"));
    assertThat(file).content().contains("linear-classifier");
  }
}
