package org.mibox.boxes;

import java.util.ArrayList;
import java.util.List;
import org.mibox.core.signal.Recording;
import org.mibox.graph.Classes;
import org.mibox.graph.Experiment;
import org.mibox.graph.Model;
import org.mibox.graph.Scenario;

/** Training and predicting on planted sessions, with the warnings kept. */
abstract class Decoding {
  final List<String> warnings = new ArrayList<>();

  Experiment experiment(Scenario scenario, List<Recording> recordings) {
    return new Experiment(scenario, Classes.conventional(recordings)).withMonitor(warnings::add);
  }

  Model train(Scenario scenario, Session session) {
    return experiment(scenario, Session.recordings(session)).train(Session.recordings(session));
  }

  double[] predict(Model model, Session session) {
    return Session.probabilities(model.predict(Session.recordings(session), warnings::add));
  }
}
