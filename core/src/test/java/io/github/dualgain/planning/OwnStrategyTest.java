package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.paper.Schedule;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class OwnStrategyTest {
  private static final ReferenceCase CASE = ReferenceCase.named("two-state");
  private static final Exploration EXPLORATION = Exploration.steps(500).withRehearsals(30);

  private static Plan plan(Function<Task, Design> designer) {
    return PLANNER.plan(
        CASE.estimate(),
        CASE.performance("redesign"),
        EXPLORATION.withStrategy(new OwnStrategy(designer)));
  }

  private static Design loud(Task task) {
    Matrix gain = task.robustLqr().gain();
    Matrix probing = Matrix.diagonal(25);
    return Design.of("own", gain, probing, 500, task.stepCost(gain, probing).orElseThrow());
  }

  @Test
  void getsTheSameRehearsalAndCertificate() {
    Plan plan = plan(OwnStrategyTest::loud);
    Simulation run = plan.simulate(CASE.plant(), 1);

    assertThat(plan.assurance().orElseThrow().value()).isGreaterThan(0.8);
    assertThat(run.controller().met()).isTrue();
    assertThat(run.realisedCost()).isBetween(25.0, plan.design().cost());
  }

  @Test
  void anUnstableGainIsPointedOutAndStillEndsInATrueCertificate() {
    Plan plan =
        plan(task -> Design.of("own", Matrix.of(new double[] {1, 1}), Matrix.diagonal(1), 500, 1));
    Simulation run = plan.simulate(CASE.plant(), 1);

    assertThat(plan.warnings()).anyMatch(text -> text.contains("not proved to stabilise"));
    assertThat(plan.expectedCovariance()).isEmpty();
    assertThat(run.steps()).isLessThan(50);
    assertThat(run.controller().warnings())
        .anyMatch(
            text ->
                text.contains("stopped after " + run.steps() + " steps")
                    && text.contains("ran away"));
    assertThat(run.controller().verify()).isEmpty();
    assertThat(run.isCertificateWrong()).isFalse();
  }

  @Test
  void aSingularForecastGivesNoSchedule() {
    assertThat(plan(task -> loud(task).withForecast(Matrix.zeros(3, 3))).design().schedule())
        .isEmpty();
  }

  @Test
  void designsThatDifferOnlyInTheirFinishAreComparedApart() {
    Strategy redesigned = new OwnStrategy(OwnStrategyTest::loud);
    Strategy scheduled =
        new OwnStrategy(
            task ->
                loud(task)
                    .withFinish(Design.Finish.SCHEDULED)
                    .withSchedule(new Schedule(task.robustLqr().gain(), Matrix.zeros(1, 2))));

    assertThat(
            Comparison.of(
                    PLANNER,
                    CASE.estimate(),
                    CASE.performance("redesign"),
                    EXPLORATION.withRehearsals(0))
                .withStrategies(List.of(redesigned, scheduled))
                .withTruePlant(CASE.plant())
                .run(3, Runnable::run))
        .extracting(entry -> entry.results().orElseThrow().success().count())
        .containsExactly(3, 0);
  }

  @Test
  void aFaultyDesignIsRefusedByName() {
    assertRefused("needs its schedule", task -> loud(task).withFinish(Design.Finish.SCHEDULED));
    assertRefused("fullCost", task -> loud(task).withFullCost(Double.NaN));
    assertRefused("share", task -> loud(task).withShare(0));
    assertRefused(
        "exploration.gain is 1×1", task -> task.stepCost(Matrix.diagonal(1), Matrix.diagonal(1)));
    assertRefused(
        "semidefinite", task -> task.stepCost(task.robustLqr().gain(), Matrix.diagonal(-0.1)));
    assertRefused("at least one draw", task -> task.rehearse(loud(task), -1));
  }

  private static void assertRefused(String words, Function<Task, Object> step) {
    assertThatThrownBy(
            () -> plan(task -> step.apply(task) instanceof Design design ? design : loud(task)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}
