package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.problem.LimitsSection;
import io.github.dualgain.io.internal.problem.LoopSection;
import io.github.dualgain.io.internal.problem.PidSection;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.planning.Probing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The fields of a loop's plan that hold its experiment. */
final class StoredProbing {
  private StoredProbing() {}

  /** The field {@code exploration}. Its controller is null in open loop. */
  static JsonObject tree(Probing probing) {
    Matrix signal = probing.signal();
    return JsonObject.of("steps", probing.steps())
        .withAll(gains(probing.holder()))
        .with(
            "covariance",
            signal.transpose().times(signal).times(1.0 / Math.max(1, probing.steps())))
        .with("inputRanges", LimitsSection.ends(probing.inputRanges()))
        .with("outputRanges", LimitsSection.ends(probing.outputRanges()))
        .with("spectrum", probing.spectrum().stream().map(band -> tree(band)).toList());
  }

  static JsonObject gains(Optional<Pid> pid) {
    return JsonObject.of("pid", pid.map(PidSection::tree))
        .with("controller", pid.map(PidSection::stateSpace));
  }

  static Probing read(Field root, LoopEstimate estimate) {
    int loops = estimate.loops();
    Field exploration = root.get("exploration");
    Matrix signal = signal(root.get("signal"), exploration.get("steps"), loops);
    Optional<Pid> holder = exploration.get("pid").optional(pid -> holder(pid, estimate));
    List<Probing.Band> spectrum = new ArrayList<>();
    for (Field band : exploration.get("spectrum").items()) {
      spectrum.add(
          new Probing.Band(
              band.get("low").number(),
              band.get("high").number(),
              LoopSection.perLoop(band.get("power"), loops)));
    }
    return new Probing(
        signal,
        holder,
        spectrum,
        LimitsSection.ranges(exploration.get("inputRanges"), loops),
        LimitsSection.ranges(exploration.get("outputRanges"), loops),
        root.get("cost").number(),
        root.get("fullCost").optional(Field::number).orElse(Double.POSITIVE_INFINITY));
  }

  /** For a controller that a user has put in, or taken out. */
  static void requireStable(Field pid, Probing probing, LoopEstimate estimate) {
    LoopPlant plant = LoopPlant.of(estimate.model());
    if (probing.steps() > 0
        && !probing
            .holder()
            .map(holder -> plant.judge(holder).stable())
            .orElseGet(plant::isStable)) {
      throw pid.fault(
          "exploration.pid does not stabilise the model, so the experiment would run away. Undo the edit, or plan again.");
    }
  }

  private static Pid holder(Field pid, LoopEstimate estimate) {
    pid.allowOnly(List.of("Kp", "Ki", "Kd", "Tf"));
    return PidSection.restore(pid, estimate.loops(), estimate.sampleTime());
  }

  /** The first values of a list for each input. */
  private static Matrix signal(Field signal, Field steps, int loops) {
    int count = steps.integer();
    if (count == 0) {
      return Matrix.zeros(0, loops);
    }
    Matrix whole = signal.isPresent() ? signal.matrix() : Matrix.zeros(loops, 0);
    if (whole.rows() != loops) {
      throw signal.expected("a list of values for each input");
    }
    if (count < 0 || count > whole.columns()) {
      throw steps.fault(
          "exploration.steps is "
              + count
              + ", but the signal has "
              + whole.columns()
              + ". Give 0 to that many. For a longer experiment, plan again.");
    }
    return whole.block(0, 0, loops, count).transpose();
  }

  private static JsonObject tree(Probing.Band band) {
    return JsonObject.of("low", band.low()).with("high", band.high()).with("power", band.power());
  }
}
