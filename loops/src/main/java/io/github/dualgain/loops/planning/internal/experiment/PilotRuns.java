package io.github.dualgain.loops.planning.internal.experiment;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Progress;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.QuickDesign;
import io.github.dualgain.loops.internal.probing.RefitWidening;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.loops.planning.internal.FittedLog;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.run.ProbingLaw;
import io.github.dualgain.loops.planning.internal.run.RecordedLog;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A few whole simulated runs, which show what a rehearsal's quick draws cannot: how often the fit
 * of more data picks another shape, and how much that widens the region.
 */
final class PilotRuns {
  private static final int MOST_RUNS = 16;
  private static final int FEWEST_RUNS = 3;

  /** The runs together fit about this many rows of each output. */
  private static final int ROWS = 20_000;

  /** A shape's factor on the radius counts as no more than this, and no less than its inverse. */
  private static final double WIDEST = 3;

  private final PlanRequest request;
  private final FittedLog fitted;
  private final Probing probing;
  private final Design near;
  private final LoopIdentification identification;

  private record Run(double shapeFactor, LoopModel model) {}

  private PilotRuns(PlanRequest request, Probing probing, Design near) {
    this.request = request;
    this.probing = probing;
    this.near = near;
    fitted = request.fitted();
    identification = request.planner().identification().progress(Progress.NONE);
  }

  /**
   * Runs an experiment on plants from the posterior. A long log needs no runs: its shape is
   * settled.
   *
   * @param near the design that the experiment is forecast to allow
   */
  static RefitWidening of(PlanRequest request, Probing probing, Design near) {
    long rows =
        (long) (request.fitted().data().rows() + probing.steps()) * request.estimate().loops();
    int count = (int) Math.min(Math.min(MOST_RUNS, request.draws()), ROWS / rows);
    if (count < FEWEST_RUNS) {
      return RefitWidening.UNTRIED;
    }
    PilotRuns pilot = new PilotRuns(request, probing, near);
    List<Run> runs =
        request.planner().map("Trying the experiment", count, pilot::run).stream()
            .flatMap(Optional::stream)
            .toList();
    return new RefitWidening(
        runs.stream().map(Run::shapeFactor).toList(),
        IntStream.range(0, request.estimate().loops())
            .mapToObj(
                i ->
                    runs.stream()
                        .mapToDouble(run -> run.model.outputs().get(i).noise().chow())
                        .average()
                        .orElse(1))
            .toList());
  }

  /** Empty if the run gave no model. */
  private Optional<Run> run(int index) {
    long seed = Seeds.SHARE_SEARCH.of(request.planner().seed(), index + 1L);
    try {
      LoopData all = fitted.data().and(simulate(seed));
      LoopModel searched = identification.update(request.estimate(), all).model();
      if (hasShapeOf(searched, request.estimate().model())) {
        return Optional.of(new Run(1, searched));
      }
      double factor = price(searched) / price(keptShape(all));
      return Optional.of(
          new Run(
              Double.isNaN(factor) ? 1 : Math.max(1 / WIDEST, Math.min(WIDEST, factor)), searched));
    } catch (UnusableLogException | BadInputException noModel) {
      return Optional.empty();
    }
  }

  private LoopModel keptShape(LoopData all) {
    try {
      return identification.refit(request.estimate(), all).model();
    } catch (UnusableLogException poorFit) {
      return poorFit.estimate().orElseThrow(() -> poorFit).model();
    }
  }

  private LoopData simulate(long seed) {
    LoopEstimate estimate = request.estimate();
    LoopSimulator rig =
        LoopPlant.drawnFrom(estimate.model(), new SplittableRandom(seed))
            .simulator(estimate.signals(), seed);
    ProbingLaw law = new ProbingLaw(probing.holder(), estimate.signals(), request.inputLimits());
    RecordedLog recorded = new RecordedLog(fitted.data(), probing.steps());
    double[] output = new double[estimate.loops()];
    for (double[] row : probing.signal().toArray()) {
      double[] input = law.input(rig.outputs(output), row);
      recorded.add(output, input);
      rig.apply(input);
    }
    return recorded.data();
  }

  private static boolean hasShapeOf(LoopModel model, LoopModel other) {
    return IntStream.range(0, model.loops())
        .allMatch(i -> shape(model.outputs().get(i)).equals(shape(other.outputs().get(i))));
  }

  private static List<Object> shape(OutputModel output) {
    return List.of(
        output.order(), output.firstLags(), output.taps(), output.noise().denominator().size());
  }

  /** What a region adds to log γ at κ = 1, which is about proportional to its radius. */
  private double price(LoopModel model) {
    List<OutputModel> plain =
        model.outputs().stream()
            .map(
                one ->
                    one.withRegion(
                        one.theta(),
                        one.spread().times(1 / Math.sqrt(Math.max(1, one.noise().chow())))))
            .toList();
    QuickDesign quick =
        new QuickDesign(fitted.scaling().scale(new LoopModel(plain, model.delta())));
    return Math.log(gamma(quick, 1) / gamma(quick, 0));
  }

  private double gamma(QuickDesign quick, double radius) {
    return quick
        .roughlyFrom(near.gains(), near.goal().withRadius(radius))
        .filter(Design::meetsGoal)
        .map(Design::gamma)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
