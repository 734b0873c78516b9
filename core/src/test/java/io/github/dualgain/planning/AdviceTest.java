package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.dualgain.Matrix;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.SimulatedPlant;
import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** When it cannot be done, the message says what would do, and that advice is right. */
class AdviceTest {
  private static final ReferenceCase CASE = ReferenceCase.named("two-state");
  private static final Exploration QUICK = Exploration.steps(1000).withRehearsals(0);

  private static Plan plan(double gamma, Exploration exploration) {
    return PLANNER.plan(
        CASE.estimate(), CASE.performance("redesign").withGamma(gamma), exploration);
  }

  private static double numberBefore(String words, String message) {
    var found = Pattern.compile("([\\d.]+) " + words).matcher(message);
    assertThat(found.find()).as(message).isTrue();
    return Double.parseDouble(found.group(1));
  }

  private static Throwable refusal(Runnable call) {
    return assertThrows(UnreachableTargetException.class, call::run);
  }

  @Test
  void aTargetBelowAFloorGetsTheFloor() {
    assertThat(refusal(() -> plan(2.50002, QUICK))).hasMessageContainingAll("2.50002", "2.584");
    assertThat(refusal(() -> plan(4.2, QUICK.withStrategy(Strategies.SCHEDULED))))
        .hasMessageContainingAll("4.267", "redesign");
  }

  @Test
  void autoSaysWhichStrategyItTookAndWhy() {
    assertThat(plan(4.6, QUICK).design().strategy()).isEqualTo("scheduled");
    assertThat(plan(4.2, QUICK).design().reason()).contains("redesign", "4.267");
    Limits tight = new Limits(List.of(new Limits.Range(-4, 4)), List.of());
    assertThat(plan(4.35, QUICK.withLimits(tight)).design().reason())
        .contains("redesign", "limits");
    assertThat(plan(5.1, QUICK).design().strategy()).isEqualTo("none");
    assertThat(plan(5.1, QUICK).finish().gamma())
        .isCloseTo(CASE.value("/identify/gammaNow"), withinPercentage(0.1));
  }

  @Test
  void poorDataGetTheFactorThatIsNeeded() {
    RandomCase random = RandomCase.of(3, 3, 1.2, 2);
    Identification fit = Identification.withNoise(2);
    Estimate poor = fit.fit(random.log());
    assertThat(PLANNER.prospects(poor, random.performance()).gammaNow()).isEmpty();
    double times =
        numberBefore(
            "times", refusal(() -> PLANNER.plan(poor, random.performance(), QUICK)).getMessage());
    assertThat(
            refusal(
                () ->
                    PLANNER.plan(
                        poor,
                        random.performance().withGamma(9),
                        QUICK.withStrategy(Strategies.PAPER))))
        .hasMessageContaining("chi-squared");

    // Less noise by √times is the same as that many times the data.
    assertThat(
            PLANNER.robustDesign(
                Identification.withNoise(2 / Math.sqrt(1.05 * times)).fit(random.log()),
                random.performance()))
        .isPresent();
    assertThat(
            PLANNER.robustDesign(
                Identification.withNoise(2 / Math.sqrt(0.85 * times)).fit(random.log()),
                random.performance()))
        .isEmpty();
  }

  @Test
  void tightLimitsGetTheStepsThatAreNeeded() {
    Exploration limited =
        QUICK.withSteps(100).withLimits(new Limits(List.of(new Limits.Range(-3, 5)), List.of()));
    int steps = (int) numberBefore("steps or more", refusal(() -> plan(3, limited)).getMessage());
    assertThat(
            3
                * Math.sqrt(
                    plan(3, limited.withSteps(steps)).expectedCovariance().orElseThrow().get(2, 2)))
        .isBetween(2.5, 3.0);
    assertThat(refusal(() -> plan(3, limited.withSteps(steps * 3 / 4))))
        .hasMessageContaining("within the limits");
    assertThat(
            refusal(
                () ->
                    plan(
                        3,
                        QUICK.withLimits(new Limits(List.of(new Limits.Range(1, 2)), List.of())))))
        .hasMessageContaining("\"u1\" is 0");
    assertThat(
            refusal(
                () ->
                    plan(
                        3,
                        QUICK.withLimits(new Limits(List.of(new Limits.Range(-1, 1)), List.of())))))
        .hasMessageContaining("Even with no probing");
  }

  @Test
  void aMissGetsTheStepsThatAreMissing() {
    Plan plan = plan(3.2, QUICK.withShare(0.5));
    Experiment experiment = plan.start(1);
    SimulatedPlant rig = SimulatedPlant.of(Plant.estimated(CASE.estimate()), CASE.estimate(), 1);
    while (experiment.steps() < 150) {
      rig.apply(experiment.input(rig.state()));
    }
    Controller early = experiment.finish(rig.state());
    assertThat(early.met()).isFalse();
    // The plan needs half of its 1,000 steps if the estimate stays.
    assertThat(numberBefore("more steps", plan.remedy(early))).isBetween(100.0, 1500.0);
    assertThat(plan.remedy(plan.simulate(CASE.plant(), 1).controller())).contains("is met");
    assertThat(plan.next(early).estimate().samples()).isEqualTo(CASE.estimate().samples() + 150);
  }

  @Test
  void whereTheNoiseTeachesEnoughNothingIsProbed() {
    Plan plan = plan(4.6, QUICK.withStrategy(Strategies.REDESIGN));
    assertThat(plan.design().covariance().maxAbs()).isZero();
    assertThat(plan.simulate(Plant.estimated(CASE.estimate()), 1).controller().met()).isTrue();
  }

  @Test
  void aPlanThatNeedsAnExtremeRatioIsNotCalledInfeasible() {
    // With free inputs the floor is 1, and near it only a very small ρ is feasible.
    Estimate estimate = RandomCase.of(1, 1, 0.5, 40).estimate(true);
    Performance free =
        Performance.l2Gain(Matrix.identity(1), Matrix.zeros(1, estimate.inputs()), 1.0002);
    Plan plan =
        PLANNER.plan(estimate, free, QUICK.withStrategy(Strategies.SCHEDULED).withShare(0.5));
    assertThat(plan.simulate(Plant.estimated(estimate), 1).controller().met()).isTrue();
  }

  @Test
  void anExperimentFarBeyondTheLogIsPointedOut() {
    assertThat(plan(2.59, QUICK.withSteps(20)).warnings())
        .anyMatch(text -> text.contains("times as far as the log"));
    assertThat(plan(3.2, QUICK).warnings()).isEmpty();
  }

  @Test
  void aStalledSolverIsNotTakenForInfeasibility() {
    Backend backend = ServiceLoader.load(Backend.class).findFirst().orElseThrow();
    Solver weak =
        Solver.of(
            new Backend() {
              @Override
              public String name() {
                return "weak";
              }

              @Override
              public String description() {
                return "gives up at once";
              }

              @Override
              public Attempt attempt(Sdp sdp, SolverOptions options) {
                return backend.attempt(sdp, options.withIterationLimit(1));
              }
            });
    assertThatThrownBy(
            () -> Planner.using(weak).plan(CASE.estimate(), CASE.performance("redesign"), QUICK))
        .isInstanceOf(SolverFailureException.class)
        .hasMessageContainingAll("stalled", "iteration limit");
  }

  @Test
  void aLogOfAnotherPlantDoesNotEarnAnEmptyCertificate() {
    Plant other =
        Plant.of(Matrix.of(new double[] {0.2, 0.5}, new double[] {0.3, 0.4}), Matrix.column(0, 1));
    Controller controller = plan(4.6, QUICK).simulate(other, 1).controller();
    assertThat(controller.certificate().earlier()).isEmpty();
    assertThat(controller.succeeded()).isFalse();
    assertThat(controller.warnings()).anyMatch(warning -> warning.contains("may have changed"));
  }

  @Test
  void aBudgetBuysTheBestGamma() {
    Plan plan = plan(5, QUICK.withShare(0.5).withBudget(CASE.value("/redesign/cost")));
    assertThat(plan.gamma()).isCloseTo(CASE.value("/redesign/gamma"), withinPercentage(0.2));
    assertThat(plan.design().fullCost()).isLessThanOrEqualTo(CASE.value("/redesign/cost"));
    assertThat(refusal(() -> plan(5, QUICK.withBudget(2)))).hasMessageContaining("2.782");
  }

  @Test
  void theTradeoffRunsFromGammaNowAtARisingCost() {
    List<Tradeoff.Point> points =
        Tradeoff.of(PLANNER, CASE.estimate(), CASE.performance("redesign"), QUICK.withShare(0.1), 5)
            .points();
    assertThat(points.get(0).gamma())
        .isCloseTo(CASE.value("/identify/gammaNow"), withinPercentage(0.1));
    assertThat(points.get(4).gamma()).isGreaterThan(CASE.value("/identify/gammaNominal"));
    assertThat(points.stream().map(point -> point.plan().orElseThrow().design().cost()).toList())
        .isSorted()
        .startsWith(0.0)
        .doesNotHaveDuplicates();
  }

  @Test
  void aMissAboveTheFloorIsNotBlamedOnTheFloor() {
    // Feedback alone shows nothing of B, however long it runs.
    Plan plan =
        plan(
            2.7,
            QUICK.withStrategy(
                new OwnStrategy(
                    task -> Design.of("own", task.robustLqr().gain(), Matrix.zeros(1, 1), 2, 1))));

    assertThat(plan.remedy(plan.simulate(Plant.estimated(CASE.estimate()), 1).controller()))
        .contains("another experiment could")
        .doesNotContain("floor");
  }

  @Test
  void aBudgetThatIsNotTheObstacleIsNotBlamed() {
    Exploration rich = QUICK.withBudget(1000);
    Limits outside = new Limits(List.of(new Limits.Range(1, 2)), List.of());

    assertThat(refusal(() -> plan(5, rich.withLimits(outside))))
        .hasMessageContaining("\"u1\" is 0")
        .hasMessageNotContaining("raise");
    assertThat(refusal(() -> plan(5, rich.withStrategy(Strategies.NONE))))
        .hasMessageContaining("does not explore");
  }

  @Test
  void aLevelThatDoesNotGiveTheQuadraticSpecificationIsPointedOut() {
    // An L2 gain of 2, which is below the floor.
    Performance gain = CASE.performance("redesign");
    int outputs = gain.c().rows();
    Performance strict =
        Performance.quadratic(
            gain.c(),
            gain.d(),
            Matrix.diagonal(-2, -2),
            Matrix.zeros(2, outputs),
            Matrix.identity(outputs).times(0.5));

    assertThat(PLANNER.plan(CASE.estimate(), strict, QUICK.withBudget(10)).warnings())
        .anyMatch(text -> text.contains("only at gamma 1 or below"));
  }

  @Test
  void aBindingStateLimitSaysHowOftenItWillStopTheExperiment() {
    Limits.Range range = new Limits.Range(-1e154, 1e154);
    Exploration exploration = QUICK.withSteps(40_000).withShare(0.002);
    Plan free =
        plan(3.2, exploration.withLimits(new Limits(List.of(range), List.of(range, range))));
    double edge = 3.01 * Math.sqrt(free.expectedCovariance().orElseThrow().get(0, 0));
    Plan limited =
        plan(
            3.2,
            exploration.withLimits(
                new Limits(List.of(), List.of(new Limits.Range(-edge, edge), range))));

    assertThat(free.warnings()).isEmpty();
    // The two tails beyond 3.01 standard deviations hold 1/383 of a normal distribution.
    assertThat(limited.warnings()).singleElement().asString().contains("one step in 390", "\"x1\"");
    assertThat(limited.simulate(Plant.estimated(CASE.estimate()), 1).crossings())
        .isBetween(70L, 140L);
  }
}
