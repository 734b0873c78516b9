package io.github.dualgain.loops.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.internal.probing.InformationForecast;
import io.github.dualgain.loops.internal.probing.ProbedLoop;
import io.github.dualgain.loops.internal.probing.RegionForecast;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.planning.Comparison;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Test;

/** Plans, judged by what their experiments do on the true plant. */
class LoopPlannerTest {
  @Test
  void theSignalHasItsStatedSpectrum() {
    Probing probing =
        Heater.PLANNER.plan(Heater.FIRST, Heater.SETTINGS, Heater.BRIEF.withSteps(2048)).probing();
    Complex[] lines =
        new FastFourierTransformer(DftNormalization.STANDARD)
            .transform(probing.signal().flatten(), TransformType.FORWARD);
    double total = probing.spectrum().stream().mapToDouble(band -> band.power().get(0)).sum();
    for (Probing.Band band : probing.spectrum()) {
      double power =
          IntStream.range(
                  (int) Math.round(band.low() * 1024 / Math.PI),
                  (int) Math.round(band.high() * 1024 / Math.PI))
              .mapToDouble(k -> 2 * Math.pow(lines[k].abs() / 2048, 2))
              .sum();
      assertThat(power)
          .isCloseTo(band.power().get(0), within(0.15 * band.power().get(0) + 0.003 * total));
    }
    // Random phases would give a peak of 3.5 deviations.
    assertThat(probing.signal().maxAbs()).isLessThan(2.6 * Math.sqrt(total));
  }

  @Test
  void theForecastRegionIsTheOneThatIsMeasured() {
    OutputModel exact = Heater.OPEN.estimate().model().outputs().get(0);
    LoopModel model = Heater.OPEN.estimate().model();
    InformationForecast forecast =
        new InformationForecast(new ProbedLoop(model, Optional.empty()), 500);
    double[] spectrum =
        Heater.OPEN.probing().spectrum().stream()
            .mapToDouble(band -> band.power().get(0))
            .toArray();
    Matrix expected = new RegionForecast(forecast, spectrum).expected(1).outputs().get(0).spread();

    LoopData all = Heater.OPEN.simulate(LoopPlant.of(model), 3).result().data();
    OutputModel measured =
        LoopIdentification.defaults().refit(Heater.OPEN.estimate(), all).model().outputs().get(0);
    Matrix found =
        measured
            .spread()
            .times(measured.spread().transpose())
            .times(Math.max(1, exact.noise().chow()) / Math.max(1, measured.noise().chow()));
    for (int k = 0; k < exact.parameters(); k++) {
      double variance = expected.times(expected.transpose()).get(k, k);
      assertThat(Math.sqrt(found.get(k, k) / variance)).isBetween(0.7, 1.4);
      assertThat(variance)
          .isLessThan(0.8 * exact.spread().times(exact.spread().transpose()).get(k, k));
    }
  }

  @Test
  void rehearsedPlansMeetTheirTargetsAndTheDesignedOnesCostLess() {
    double target = 0.75 * Heater.OPEN.prospects().gammaNow().orElseThrow();
    List<LoopComparison.Entry> entries =
        LoopComparison.of(
                Heater.PLANNER,
                Heater.FIRST,
                Heater.SETTINGS,
                LoopExploration.steps(400).withRehearsals(30).withGamma(target))
            .withStrategies(
                List.of(
                    LoopStrategy.WHITE,
                    LoopStrategy.REDESIGN,
                    LoopStrategy.ROUNDS,
                    LoopStrategy.NONE))
            .withTruePlant(Heater.PLANT)
            .run(6);
    List<Comparison.Results> results =
        entries.subList(0, 3).stream().map(entry -> entry.results().orElseThrow()).toList();
    assertThat(results)
        .allSatisfy(one -> assertThat(one.trueGamma()).isLessThan(one.gamma()).isLessThan(target));
    assertThat(results.get(1).totalCost()).isLessThan(results.get(0).totalCost());
  }

  @Test
  void aSimulationKeepsItsLimitsAndItsCertificateHolds() {
    LoopSimulation run = Heater.OPEN.simulate(Heater.PLANT, 1);
    assertThat(run.crossings()).isZero();
    assertThat(run.inputs().maxAbs()).isLessThanOrEqualTo(4);
    assertThat(run.isCertificateWrong()).isFalse();
    assertThat(run.realisedCost())
        .isCloseTo(Heater.OPEN.probing().fullCost(), withinPercentage(25));
  }

  @Test
  void aLowerTargetCostsMoreAndOneBelowTheExactPlantsIsRefused() {
    List<Double> costs =
        LoopTradeoff.of(Heater.PLANNER, Heater.FIRST, Heater.SETTINGS, Heater.BRIEF, 3)
            .points()
            .stream()
            .flatMap(point -> point.plan().stream())
            .map(plan -> plan.probing().cost())
            .toList();
    assertThat(costs).hasSizeGreaterThan(1).isSorted();
    double floor = Heater.OPEN.prospects().gammaNominal().orElseThrow();
    assertThatThrownBy(
            () ->
                Heater.PLANNER.plan(
                    Heater.FIRST, Heater.SETTINGS, Heater.BRIEF.withGamma(0.9 * floor)))
        .isInstanceOf(UnreachableTargetException.class);
    assertThatThrownBy(
            () ->
                Heater.PLANNER.plan(
                    Heater.FIRST,
                    Heater.SETTINGS,
                    Heater.BRIEF.withHolding(Holding.named("current"))))
        .hasMessageContaining("loop.current");
  }

  @Test
  void aBudgetIsKeptAndAMissLeadsToAnotherPlan() {
    LoopPlan cheap =
        Heater.PLANNER.plan(
            Heater.FIRST,
            Heater.SETTINGS,
            Heater.BRIEF.withBudget(0.3).withHolding(Holding.CERTIFIED));
    assertThat(cheap.probing().cost()).isBetween(0.2, 0.3001);
    LoopResult none = Heater.OPEN.finish();
    assertThat(none.met()).isFalse();
    assertThat(Heater.OPEN.remedy(none)).contains("steps");
    assertThat(Heater.OPEN.next(none).steps()).isEqualTo(500);
  }

  @Test
  void theSetPointSignalMovesTheInputAsTheProbingDoes() {
    Matrix errors = Heater.HELD.probing().setpointSignal().orElseThrow();
    double sum = 0;
    for (int row = 0; row < errors.rows(); row++) {
      sum += 0.1 * errors.get(row, 0);
      assertThat(2 * errors.get(row, 0) + sum)
          .isCloseTo(Heater.HELD.probing().signal().get(row, 0), within(1e-9));
    }
  }

  @Test
  void thePlansSdpGivesAboutItsForecastGains() {
    LoopDesignProblem problem = Heater.OPEN.designProblem();
    Map<String, Matrix> gains = problem.gains(Solvers.named("native").solve(problem.sdp()));
    assertThat(gains.get("Ki").get(0, 0))
        .isCloseTo(
            Heater.OPEN.design().forecast().orElseThrow().pid().ki().get(0, 0),
            withinPercentage(30));
  }
}
