package org.mibox.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The field cases that are tables, or have channels that are not what they seem. */
class TableCasesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mne_export_stim|exported.vhdr|times a million",
        "xdf_counter_channel|counter.xdf|only --eeg decodes the channel \"1\"",
        "label_zero_is_class|label01.csv --rate 100|0 is read as a class",
        "label_repeats|label_trial.csv --rate 100|decodes: trial",
        "block_design|blocks.csv --rate 100 --marker Direction|",
        "pandas_default|frame_index.csv --rate 100|decodes: index",
        "pandas_no_index|frame.csv --rate 100|",
        "row_per_channel|wide.csv --rate 100|4 channels of 600 samples",
        "unicorn|unicorn.csv|Validation Indicator",
        "unicorn|unicorn.csv --rate 250|Validation Indicator",
        "gui_emg_eog|mixed_gui.txt|--eeg decodes: EMG Channel 0, EOG Channel 0",
        "brainflow_native|flow.csv|",
        "brainflow_via_pandas|flow_frame.csv --board cyton|",
        "brainflow_via_pandas|flow_frame.csv|",
        "brainflow_via_pandas|flow_frame.csv --rate 250|",
        "mind_monitor|phone_app.csv --rate 256 --marker Elements|Delta_TP9",
        "mind_monitor|phone_app.csv|Delta_TP9",
        "muse_lsl|muse_lsl.csv|Right AUX",
        "muse_marker_unnamed|muse_late.csv|from line 14 on",
        "emotiv_csv|pro_export.csv|left out 1 column",
        "date_time_column|dated.csv --rate 100|",
        "date_time_column|dated.csv|"
      })
  void givesItsValuesAndSaysWhatItAssumed(String name, String arguments, String warning) {
    FieldCase.named(name).assertRead(arguments);
    String said = Cli.run("inspect", FieldCase.words(arguments)).err();
    if (warning == null) {
      assertThat(said).doesNotContain("warning");
    } else {
      assertThat(said).contains("warning").containsOnlyOnce(warning);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mne_export_stim,12",
    "xdf_counter_channel,12",
    "label_zero_is_class,12",
    "label_repeats,20",
    "date_time_column,12"
  })
  void everyTrialIsEvaluated(String name, int trials) {
    assertThat(Cli.json(FieldCase.named(name).command()).number("trials")).isEqualTo(trials);
  }

  @Test
  void aBlockIsOneEventWithItsDuration() {
    List<Tree> events = inspect("blocks.csv --rate 100 --marker Direction").get("events").list();
    assertThat(events.stream().map(event -> event.number("duration")))
        .hasSize(6)
        .containsOnly(10.0);
  }

  @Test
  void aPreambleGivesTheRate() {
    Tree read = inspect("preamble.csv");
    assertThat(read.number("rate")).isEqualTo(100);
    assertThat(read.number("samples")).isEqualTo(5600);
    assertThat(read.get("channels").each("type"))
        .containsExactly("eeg", "eeg", "eeg", "eeg", "other");
    assertThat(read.get("channels").get(0).get("head").numbers())
        .containsExactly(9.2, -5.1, -9.5, -14.4, -6.8);
  }

  @Test
  void eegIsTheWayBack() {
    assertThat(inspect("counter.xdf --eeg 1").get("channels").each("type")).containsOnly("eeg");
  }

  private static Tree inspect(String arguments) {
    return Cli.json("inspect", FieldCase.words(arguments));
  }
}
