// Hands BCI2000's parameters, states and blocks to bridge/, which does the work.
#include <memory>
#include <string>
#include <vector>

#include "BCIStream.h"
#include "GenericFilter.h"
#include "bridge/bridge.h"

namespace {

using Bridge = std::unique_ptr<bridge, decltype(&bridge_close)>;

void Report(bool fatal, const char *message) {
  if (fatal) {
    bcierr << message;
  } else {
    bciwarn << message;
  }
}

struct Names {
  std::vector<std::string> texts;
  std::vector<const char *> items;

  bridge_names View() {
    for (const std::string &text : texts) {
      items.push_back(text.c_str());
    }
    return {items.data(), items.size()};
  }
};

bridge_matrix Read(const ParamRef &matrix, std::vector<double> &values) {
  const size_t rows = matrix->NumValues() == 0 ? 0 : matrix->NumRows();
  const size_t columns = matrix->NumColumns();
  for (size_t i = 0; i < rows * columns; i++) {
    values.push_back(matrix(i / columns, i % columns));
  }
  return {values.data(), rows, columns};
}

}  // namespace

class MiboxFilter : public GenericFilter {
 public:
  void Publish() override;
  void Preflight(const SignalProperties &input, SignalProperties &output) const override;
  void Initialize(const SignalProperties &input, const SignalProperties &output) override;
  void StartRun() override;
  void Process(const GenericSignal &input, GenericSignal &output) override;

 private:
  Bridge Open(const SignalProperties &input) const;

  Bridge mBridge{nullptr, bridge_close};
  std::string mCueState;
  std::vector<double> mSignal;
  std::vector<double> mLevels;
};

Filter(MiboxFilter, 2.C);

void MiboxFilter::Publish(){
    // clang-format off
  BEGIN_PARAMETER_DEFINITIONS
    "Filtering:Mibox list MiboxChannels= 0 % % % "
      "// the name here of each of the model's channels, in its order; empty if they are the same",
    "Filtering:Mibox float MiboxStep= 0.125s % % % // between decisions; 0 for one at each cue",
    "Filtering:Mibox float MiboxHold= 1s % % % // after which a cue's decision lapses to 0",
    "Filtering:Mibox string MiboxCueState= % % % % // the state that holds the cues",
    "Filtering:Mibox matrix MiboxCues= 0 { Value Class } % % % "
      "// each cue's value of that state, and its class from 1",
    "Filtering:Mibox matrix MiboxWeights= 0 1 % % % "
      "// a row for each channel of the control signal, a column for each class",
    "Filtering:Mibox int MiboxLearn= 0 0 0 1 // learn from the cues (boolean)",
  END_PARAMETER_DEFINITIONS

  BEGIN_STATE_DEFINITIONS
    "MiboxDecision 16 0 0 0",
    "MiboxWithheld 4 0 0 0",
    "MiboxCount 8 0 0 0",
  END_STATE_DEFINITIONS
    // clang-format on
}

Bridge MiboxFilter::Open(const SignalProperties &input) const {
  Names labels;
  Names channels;
  for (int c = 0; c < input.Channels(); c++) {
    labels.texts.push_back(input.ChannelLabels()[c]);
  }
  for (int c = 0; c < Parameter("MiboxChannels")->NumValues(); c++) {
    channels.texts.push_back(Parameter("MiboxChannels")(c));
  }
  std::vector<double> cues;
  std::vector<double> weights;
  const bridge_settings settings = {input.SamplingRate(),
                                    labels.View(),
                                    channels.View(),
                                    Parameter("MiboxStep").InSeconds(),
                                    Parameter("MiboxHold").InSeconds(),
                                    Parameter("MiboxLearn") != 0,
                                    Parameter("MiboxCueState") != "",
                                    Read(Parameter("MiboxCues"), cues),
                                    Read(Parameter("MiboxWeights"), weights)};
  return {bridge_open(&settings, Report), bridge_close};
}

void MiboxFilter::Preflight(const SignalProperties &input, SignalProperties &output) const {
  const std::string cueState = Parameter("MiboxCueState");
  if (!cueState.empty() && !States->Exists(cueState)) {
    bcierr << "MiboxCueState is \"" << cueState << "\", which no module defines; "
           << "load the parameter file of the task that is running";
  } else if (!cueState.empty()) {
    State(cueState);
  }
  if (const Bridge trial = Open(input)) {
    output = SignalProperties(static_cast<int>(bridge_result(trial.get())->channels), 1);
  }
}

void MiboxFilter::Initialize(const SignalProperties &input, const SignalProperties &) {
  mBridge = Open(input);
  mCueState = std::string(Parameter("MiboxCueState"));
  mSignal.assign(static_cast<size_t>(input.Channels()) * input.Elements(), 0);
  mLevels.assign(input.Elements(), 0);
}

void MiboxFilter::StartRun() { bridge_start_run(mBridge.get()); }

void MiboxFilter::Process(const GenericSignal &input, GenericSignal &output) {
  double *next = mSignal.data();
  for (int t = 0; t < input.Elements(); t++) {
    for (int c = 0; c < input.Channels(); c++) {
      *next++ = input(c, t);
    }
    if (!mCueState.empty()) {
      mLevels[t] = State(mCueState)(t);
    }
  }
  bridge_process(mBridge.get(), mSignal.data(), mLevels.data(), mLevels.size());
  const bridge_output *result = bridge_result(mBridge.get());
  for (int c = 0; c < output.Channels(); c++) {
    output(c, 0) = result->control[c];
  }
  State("MiboxDecision") = result->decision;
  State("MiboxWithheld") = result->withheld;
  State("MiboxCount") = result->count;
}
