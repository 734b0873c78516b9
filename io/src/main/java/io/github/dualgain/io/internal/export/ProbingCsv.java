package io.github.dualgain.io.internal.export;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.Probing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A loop's probing as a table, for a control system that plays it by itself. */
public final class ProbingCsv {
  private ProbingCsv() {}

  public static String text(LoopPlan plan) {
    Probing probing = plan.probing();
    PlantSignals signals = plan.estimate().signals();
    Optional<Matrix> setpoints = probing.setpointSignal();
    List<String> names =
        new ArrayList<>(List.of(signals.sampleTime().isPresent() ? "time" : "step"));
    signals.inputNames().forEach(name -> names.add("add to " + name));
    if (setpoints.isPresent()) {
      signals.measuredNames().forEach(name -> names.add("or add to set point of " + name));
    }
    double[][] rows = setpoints.map(probing.signal()::beside).orElse(probing.signal()).toArray();
    BigDecimal period = BigDecimal.valueOf(signals.sampleTime().orElse(1)).stripTrailingZeros();
    StringBuilder text = new StringBuilder("# dualgain probing 1\n" + Csv.header(names));
    for (int k = 0; k < rows.length; k++) {
      text.append(
              Csv.append(
                  new StringBuilder(period.multiply(BigDecimal.valueOf(k)).toPlainString()),
                  rows[k]))
          .append('\n');
    }
    return text.toString();
  }
}
