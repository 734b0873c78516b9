package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Runs a design on plants drawn from the posterior, and finishes it with the code of a real
 * experiment.
 */
final class Rehearsal {
  private final Task task;
  private final Seeds stream;

  Rehearsal(Task task, Seeds stream) {
    this.task = task;
    this.stream = stream;
  }

  /** The user's number of draws, or fewer the larger the model and the longer the experiment. */
  static int draws(Task task) {
    int states = task.estimate().states();
    int bySize = states <= 6 ? 500 : states <= 12 ? 200 : 100;
    return task.exploration()
        .rehearsals()
        .orElse(Math.max(50, Math.min(bySize, 20_000_000 / task.exploration().steps())));
  }

  Rate rate(Design design, int draws) {
    return new Rate(
        Collections.frequency(run(design, IntStream.range(0, draws).toArray()), true), draws);
  }

  /** Whether the design meets the target in each of the draws with these numbers. */
  List<Boolean> run(Design design, int[] draws) {
    design.requireFit(task.estimate());
    String label = stream == Seeds.FRESH_REHEARSAL ? "Rehearsing the plan" : "Rehearsing a share";
    return task.planner()
        .map(
            label, draws.length, k -> succeeds(design, stream.of(task.planner().seed(), draws[k])));
  }

  private boolean succeeds(Design design, long seed) {
    Plant plant = Plant.drawn(task.estimate(), new SplittableRandom(Seeds.PLANT.of(seed, 0)));
    try {
      Estimate last = Trial.rehearse(task, design, plant, seed);
      return new Finishing(task, design, last).succeeds();
    } catch (BadInputException | ArithmeticException ranAway) {
      // A plant outside the region can be unstable under Ke, and then leaves no usable data.
      return false;
    }
  }
}
