package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Log;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Simulation;
import java.util.List;
import java.util.Optional;

/**
 * An experiment that has been carried out, on a rig or in simulation.
 *
 * @param log its rows; empty if it had no steps
 * @param controller its result
 */
public record Run(Optional<Log> log, Controller controller) {
  public static Run of(List<Log> logs, Controller controller) {
    boolean explored = controller.estimate().samples() > controller.first().samples();
    return new Run(
        explored && !logs.isEmpty() ? Optional.of(Log.join(logs)) : Optional.empty(), controller);
  }

  public static Run of(Simulation simulation) {
    Estimate estimate = simulation.controller().estimate();
    List<Log> logs =
        simulation.steps() == 0
            ? List.of()
            : List.of(
                Log.of(simulation.states().toArray(), simulation.inputs().toArray())
                    .named(estimate.stateNames(), estimate.inputNames()));
    return of(logs, simulation.controller());
  }

  /** The steps that it added to the first data. */
  long steps() {
    return controller.estimate().samples() - controller.first().samples();
  }

  /** Reads the log, to thin it and to predict it by the final model. */
  Optional<Diagnosis> traces() {
    return log.map(rows -> Diagnosis.of(controller.estimate(), rows));
  }
}
