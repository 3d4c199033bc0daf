package org.mibox.app.importer;

import java.util.Arrays;
import java.util.EnumSet;

/** The classes of OpenViBE's boxes that an import knows, and why one may be left out. */
enum Kind {
  ACQUISITION(
      "a scenario of mibox has no source; use \"mibox run MODEL --source openvibe://HOST:PORT\"",
      "35D225CB3E6E3A5F"),
  READER(
      "a scenario of mibox has no source; name the recording in the command",
      "6468099F0370095A",
      "336A3D9A753F1BA4"),
  WRITER(
      "it writes a file; use \"mibox record\", or --record with \"mibox run\"",
      "09C922187C1216F8",
      "428375E8325F2DB9"),
  CONTROLLER("it controls OpenViBE's player", "5F426DCE08456E13"),
  SCRIPT("mibox runs no Lua; the designer's training runs give cues", "0B5A278702750621"),
  DISPLAY(
      "it only draws; the designer shows signal and feedback",
      "00DD290D5F142820",
      "54F0796D3EDE2CC0",
      "0055BE5F087BDD12"),
  SCORE(
      "it only scores decisions, as \"mibox predict\" does",
      "1AB625DA3B2502CE",
      "48395CE717D62550"),
  IDENTITY("it only passes streams on", "5DFFE43135215C50"),
  AGGREGATOR("with one input, it changes no value", "00682417453635F9"),
  SWITCH(
      "it passes the signal on only at times; mibox decides at each cue, or all the time",
      "556A2C3261DF49FC"),
  REFERENCE(Kind.ASIDE, "444721AD78342CF5"),
  COMMON_AVERAGE(Kind.ASIDE, "009C0CE36BDF71C3"),
  SELECTOR(Kind.ASIDE, "361722E8311574E8"),
  TEMPORAL_FILTER(Kind.ASIDE, "B4F9D0429D79F2E5"),
  SPATIAL_FILTER(Kind.ASIDE, "DD332C6C195B4FD4"),
  TRIALS(Kind.ASIDE, "426163D1324237B0"),
  WINDOWS(Kind.ASIDE, "00777FA05DC3F560"),
  DSP(Kind.ASIDE, "00E26FA11DBAB1B2"),
  AVERAGE(Kind.ASIDE, "00642C4D5DF7E50A"),
  CSP_TRAINER(Kind.UNREAD, "51DB0D642109714E"),
  REGULARIZED_CSP_TRAINER(Kind.UNREAD, "2EC14CC0428C48BD"),
  TRAINER(Kind.ANOTHER, "F3DAE8A83B444154"),
  PROCESSOR(Kind.ANOTHER, "5FE23D1795B0452C"),
  UNKNOWN(Kind.ASIDE);

  private static final String ASIDE =
      "it is not on the signal's way to the imported classifier, and what it does is not done";
  private static final String UNREAD = "no spatial filter of this decoder reads its file";
  private static final String ANOTHER =
      "its file is another classifier's; import its scenario alone";

  final String whyLeftOut;
  private final String classes;

  Kind(String whyLeftOut, String... classes) {
    this.whyLeftOut = whyLeftOut;
    this.classes = String.join(" ", classes);
  }

  static Kind of(String id) {
    return Arrays.stream(values())
        .filter(kind -> id.length() == 16 && kind.classes.contains(id))
        .findFirst()
        .orElse(UNKNOWN);
  }

  boolean trainsCsp() {
    return this == CSP_TRAINER || this == REGULARIZED_CSP_TRAINER;
  }

  /** Whether it changes the signal's channels or their past, so that it must come before epochs. */
  boolean needsSignal() {
    return EnumSet.range(REFERENCE, SPATIAL_FILTER).contains(this);
  }

  /** Whether what leaves it is no longer one unbroken signal. */
  boolean cuts() {
    return this == TRIALS || this == WINDOWS || this == SWITCH;
  }
}
