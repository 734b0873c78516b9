package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import io.github.dualgain.model.Region;
import io.github.dualgain.planning.internal.Finishing;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.sdp.RiccatiProof;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RehearsalTest {
  private static final ReferenceCase CASE = ReferenceCase.named("two-state");

  private static Comparison comparison(
      String target, Exploration exploration, Strategy... strategies) {
    return Comparison.of(PLANNER, CASE.estimate(), CASE.performance(target), exploration)
        .withStrategies(List.of(strategies));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scheduled", "redesign"})
  void theStatedAssuranceIsTheRateOfFreshRuns(String name) {
    Comparison.Entry entry =
        comparison(name, Exploration.steps(400), Strategies.named(name))
            .run(200, ForkJoinPool.commonPool())
            .get(0);
    Rate stated = entry.plan().orElseThrow().assurance().orElseThrow();
    assertThat(stated.value()).isBetween(0.85, 0.96);
    assertThat(entry.results().orElseThrow().success().value())
        .isCloseTo(stated.value(), within(3 * Math.sqrt(0.09 / 200 + 0.09 / stated.trials())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scheduled", "redesign"})
  void theShortcutsAgreeWithAFullFinish(String name) {
    Plan plan =
        PLANNER.plan(
            CASE.estimate(),
            CASE.performance(name),
            Exploration.steps(400)
                .withStrategy(Strategies.named(name))
                .withShare(1)
                .withRehearsals(0));
    PlanContext task = PLANNER.context(plan.estimate(), plan.performance(), plan.exploration());
    List<Finishing> runs =
        IntStream.range(0, 60)
            .mapToObj(
                seed ->
                    new Finishing(
                        task,
                        plan.design(),
                        SimulatedExperiment.rehearse(
                            task,
                            plan.design(),
                            Plant.drawn(CASE.estimate(), new SplittableRandom(seed)),
                            seed)))
            .toList();
    RiccatiProof quick = runs.get(0).quickProof().orElseThrow();
    int successes = 0;
    int proved = 0;
    for (Finishing run : runs) {
      boolean succeeded = run.controller(List.of()).succeeded();
      assertThat(run.succeeds()).isEqualTo(succeeded);
      assertThat(succeeded || !run.succeedsBy(quick)).isTrue();
      successes += succeeded ? 1 : 0;
      proved += run.succeedsBy(quick) ? 1 : 0;
    }
    assertThat(successes).isBetween(15, 45);
    assertThat(proved).isGreaterThan(successes * 3 / 4);
  }

  @Test
  void aClearRateTakesFewerDrawsAndIsNoLessPrecise() {
    ReferenceCase known = ReferenceCase.named("two-state");
    Exploration easy = Exploration.steps(1000).withStrategy(Strategies.REDESIGN).withShare(1);
    Performance target = known.performance("scheduled");
    Rate early = PLANNER.plan(known.estimate(), target, easy).assurance().orElseThrow();
    Rate usual = new Rate(450, 500);
    assertThat(early.trials()).isEqualTo(200);
    assertThat(early.high() - early.low()).isLessThan(usual.high() - usual.low());
    assertThat(
            PLANNER
                .plan(known.estimate(), target, easy.withRehearsals(300))
                .assurance()
                .orElseThrow()
                .trials())
        .isEqualTo(300);
    assertThat(
            PLANNER
                .plan(known.estimate(), known.performance("redesign"), easy)
                .assurance()
                .orElseThrow()
                .trials())
        .isEqualTo(500);
  }

  @Test
  void anAssuranceOutOfReachGivesTheBestPlanAndItsTrueRate() {
    Plan plan =
        PLANNER.plan(
            CASE.estimate(),
            CASE.performance("redesign").withGamma(2.7),
            Exploration.steps(300).withRehearsals(100));
    assertThat(plan.assurance().orElseThrow().value()).isBetween(0.4, 0.8);
    assertThat(plan.warnings()).anyMatch(warning -> warning.contains("short of the wanted 90%"));
  }

  @Test
  void roundsSucceedsAsOftenAsRedesignForFarLess() {
    List<Comparison.Entry> entries =
        comparison(
                "redesign",
                Exploration.steps(1000).withRehearsals(40),
                Strategies.REDESIGN,
                Strategies.ROUNDS)
            .run(60, ForkJoinPool.commonPool());
    Comparison.Results once = entries.get(0).results().orElseThrow();
    Comparison.Results rounds = entries.get(1).results().orElseThrow();
    assertThat(rounds.success().count()).isGreaterThanOrEqualTo(once.success().count());
    assertThat(rounds.totalCost()).isLessThan(0.6 * once.totalCost());
  }

  @Test
  void resultsDoNotDependOnTheThreads() {
    Comparison comparison =
        Comparison.of(
            PLANNER.withSeed(7),
            CASE.estimate(),
            CASE.performance("redesign"),
            Exploration.steps(200).withRehearsals(12));
    ExecutorService pool = Executors.newFixedThreadPool(3);
    try {
      List<Comparison.Entry> serial = comparison.run(6, Runnable::run);
      List<Comparison.Entry> parallel = comparison.run(6, pool);
      assertThat(parallel.stream().map(Comparison.Entry::results).toList())
          .isEqualTo(serial.stream().map(Comparison.Entry::results).toList());
      assertThat(
              serial.stream().filter(entry -> entry.plan().isEmpty()).map(Comparison.Entry::name))
          .containsExactly("paper", "scheduled");
    } finally {
      pool.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thePosteriorPutsOneMinusDeltaInTheRegion(boolean noiseGiven) {
    RandomCase random = RandomCase.of(4, 2, 0.9, 2);
    Estimate estimate =
        (noiseGiven
                ? Identification.withNoise(random.noise())
                : Identification.withEstimatedNoise())
            .delta(0.2)
            .fit(random.log());
    SplittableRandom draws = new SplittableRandom(1);
    long inside =
        IntStream.range(0, 4000)
            .filter(k -> Region.of(estimate).distance(Plant.drawn(estimate, draws).theta()) <= 1)
            .count();
    assertThat(inside / 4000.0).isCloseTo(0.8, within(0.02));
  }
}
