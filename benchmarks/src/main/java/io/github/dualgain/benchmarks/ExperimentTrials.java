package io.github.dualgain.benchmarks;

import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopPlanner;
import io.github.dualgain.loops.planning.LoopSimulation;
import io.github.dualgain.loops.planning.LoopStrategy;
import io.github.dualgain.model.Limits.Range;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Planned experiments on simulated rigs, each from a first log of its own, on one thread. */
final class ExperimentTrials {
  /** What a problem file with no settings gives. */
  static final LoopExploration DEFAULT = LoopExploration.steps(1000);

  private static final int FIRST_ROWS = 200;

  /** Two of these and the step test make 2,000 rows. */
  private static final int STEPS_AFTER_TEST = 850;

  /** Keeps the noise of an experiment apart from that of its first log. */
  private static final long LATER = 1L << 32;

  private static final LoopIdentification FIT =
      LoopIdentification.defaults().executor(Runnable::run);

  private static final LoopPlanner PLANNER =
      LoopPlanner.using(Solvers.named("native"))
          .withIdentification(FIT)
          .withExecutor(Runnable::run);

  /**
   * A step test, and two experiments after it.
   *
   * @param gammas what was certified after each of the three
   * @param broken whether the true plant breaks the last certificate
   */
  record Progress(List<Double> gammas, boolean broken) {}

  /**
   * Three strategies for one target.
   *
   * @param white the cost of its plan, over that of redesign
   * @param rounds the mean of its whole cost in simulated runs, over that of redesign
   * @param redesignMet the share of those runs in which redesign met the target
   * @param roundsMet the same for rounds
   */
  record Costs(double white, double rounds, double redesignMet, double roundsMet) {}

  private ExperimentTrials() {}

  /** Each plan has the default target, and keeps the input within the step's size. */
  static Progress fromStepTest(SimulatedRig rig, int seed) {
    double size = rig.test().amplitude();
    LoopExploration limited =
        LoopExploration.steps(STEPS_AFTER_TEST).withInputLimits(List.of(new Range(-size, size)));
    LoopPlan first = PLANNER.plan(LoopData.of(rig.singleStep(seed)), rig.settings(), limited);
    LoopSimulation once = first.simulate(rig.plant(), LATER + seed);
    LoopSimulation twice =
        PLANNER
            .plan(once.result().data(), rig.settings(), limited)
            .simulate(rig.plant(), 2 * LATER + seed);
    return new Progress(
        List.of(
            first.prospects().gammaNow().orElse(Double.POSITIVE_INFINITY),
            once.result().gamma(),
            twice.result().gamma()),
        twice.isCertificateWrong());
  }

  /** For the default target; empty where the first log leaves no experiment worth making. */
  static Optional<Costs> costs(SimulatedRig rig, int seed, int runs) {
    LoopPlan usual = plan(rig, seed, DEFAULT.withStrategy(LoopStrategy.REDESIGN));
    if (usual.steps() == 0) {
      return Optional.empty();
    }
    // With a target of its own a plan may leave the log's range, so no strategy is held back.
    LoopExploration aimed = DEFAULT.withGamma(usual.gamma());
    LoopPlan redesign = plan(rig, seed, aimed.withStrategy(LoopStrategy.REDESIGN));
    LoopPlan white = plan(rig, seed, aimed.withStrategy(LoopStrategy.WHITE));
    List<LoopSimulation> single = runs(redesign, seed, runs);
    List<LoopSimulation> parts =
        runs(plan(rig, seed, aimed.withStrategy(LoopStrategy.ROUNDS)), seed, runs);
    return Optional.of(
        new Costs(
            white.probing().cost() / redesign.probing().cost(),
            cost(parts) / cost(single),
            met(single),
            met(parts)));
  }

  /** Strategy rounds on the true plant. */
  static LoopSimulation rounds(SimulatedRig rig, int seed) {
    return plan(rig, seed, DEFAULT.withStrategy(LoopStrategy.ROUNDS))
        .simulate(rig.plant(), LATER + seed);
  }

  /** The default plan on the true plant, with the first log's ranges as limits. */
  static LoopSimulation withinLog(SimulatedRig rig, int seed) {
    LoopEstimate first = FIT.fit(rig.randomSteps(FIRST_ROWS, seed));
    return plan(
            rig,
            seed,
            DEFAULT.withInputLimits(first.inputRanges()).withOutputLimits(first.outputRanges()))
        .simulate(rig.plant(), LATER + seed);
  }

  static LoopPlan plan(SimulatedRig rig, int seed, LoopExploration exploration) {
    return PLANNER.plan(
        LoopData.of(rig.randomSteps(FIRST_ROWS, seed)), rig.settings(), exploration);
  }

  /** A whole run, with its refit, on a plant from the posterior. */
  static LoopSimulation onDrawnPlant(LoopPlan plan, long index) {
    // Plans with other estimates must not share their luck.
    long seed = index + 31L * plan.estimate().model().outputs().get(0).theta().hashCode();
    return plan.simulate(
        LoopPlant.drawnFrom(plan.estimate().model(), new SplittableRandom(2 * LATER + seed)),
        LATER + seed);
  }

  private static List<LoopSimulation> runs(LoopPlan plan, int seed, int count) {
    return IntStream.range(0, count)
        .mapToObj(run -> onDrawnPlant(plan, (long) seed * count + run))
        .toList();
  }

  private static double cost(List<LoopSimulation> runs) {
    return runs.stream().mapToDouble(LoopSimulation::totalCost).sum();
  }

  private static double met(List<LoopSimulation> runs) {
    return runs.stream().filter(run -> run.result().met()).count() / (double) runs.size();
  }
}
