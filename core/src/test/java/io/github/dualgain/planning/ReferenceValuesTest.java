package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.model.Weights;
import io.github.dualgain.paper.PaperScalars;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The values in each expected.json, computed with NumPy, CVXOPT and CSDP. */
class ReferenceValuesTest {
  private static final String CASES = "io.github.dualgain.planning.ReferenceCase#all";

  @ParameterizedTest
  @MethodSource(CASES)
  void gammas(ReferenceCase reference) {
    Prospects prospects =
        PLANNER.prospects(reference.estimate(), reference.performance("scheduled"));
    assertThat(prospects.gammaNow())
        .hasValueCloseTo(reference.value("/identify/gammaNow"), withinPercentage(0.1));
    assertThat(prospects.gammaScheduledFloor())
        .hasValueCloseTo(reference.value("/identify/gammaScheduledFloor"), withinPercentage(0.1));
    assertThat(prospects.gammaNominal())
        .hasValueCloseTo(reference.value("/identify/gammaNominal"), withinPercentage(0.1));
  }

  @ParameterizedTest
  @MethodSource(CASES)
  void robustLqr(ReferenceCase reference) {
    RobustLqr lqr = PLANNER.robustLqr(reference.estimate(), Weights.of(1, 1));
    Matrix gain = ReferenceCase.matrix(reference.expected().at("/robustLqr/gain"));
    assertThat(lqr.cost()).isCloseTo(reference.value("/robustLqr/cost"), withinPercentage(0.1));
    assertThat(lqr.gain().minus(gain).maxAbs()).isLessThan(5e-3 * gain.maxAbs());
  }

  @ParameterizedTest
  @MethodSource(CASES)
  void scheduledAndRedesign(ReferenceCase reference) {
    for (Strategy strategy : List.of(Strategies.SCHEDULED, Strategies.REDESIGN)) {
      Design design = reference.plan(strategy).design();
      assertThat(design.cost())
          .isCloseTo(reference.value("/" + strategy.name() + "/cost"), withinPercentage(0.5));
      assertThat(design.schedule()).isPresent();
    }
  }

  @ParameterizedTest
  @MethodSource(CASES)
  void paperBySearchThenAsPrintedAtItsScalars(ReferenceCase reference) {
    Plan plan = reference.plan(Strategies.PAPER);
    assertThat(plan.estimate().confidenceConstant())
        .isCloseTo(reference.value("/paper/confidenceConstant"), withinPercentage(1e-3));
    assertThat(PLANNER.robustLqr(plan.estimate(), Weights.of(1, 1)).cost())
        .isCloseTo(reference.value("/paper/robustLqrCost"), withinPercentage(0.1));
    assertThat(plan.design().cost())
        .isCloseTo(reference.value("/paper/cost"), withinPercentage(0.5));
    assertThat(plan.design().fullCost())
        .isCloseTo(
            plan.design().cost() + plan.design().covariance().trace(), withinPercentage(1e-9));
    assertThat(printed(reference, List.of(plan.design().scalars().orElseThrow())).cost())
        .isCloseTo(plan.design().cost(), withinPercentage(0.01));
  }

  @ParameterizedTest
  @MethodSource(CASES)
  void paperOnAGridAroundTheReferenceScalars(ReferenceCase reference) {
    String at = "/paper/atFixedScalars/";
    double te = reference.value(at + "te");
    List<PaperScalars> grid =
        PaperScalars.grid(
            new double[] {reference.value(at + "epsilon")},
            new double[] {3 * te, te, te / 1000},
            new double[] {reference.value(at + "lambdaS")},
            new double[] {reference.value(at + "lambdaU")});
    Design design = printed(reference, grid);
    assertThat(design.cost()).isCloseTo(reference.value(at + "cost"), withinPercentage(0.5));
    assertThat(design.scalars()).contains(grid.get(1));
  }

  private static Design printed(ReferenceCase reference, List<PaperScalars> grid) {
    return PLANNER
        .plan(
            reference.estimate(),
            reference.performance("paper"),
            Exploration.steps(1000)
                .withStrategy(Strategies.PAPER)
                .withScalars(grid)
                .withRehearsals(0))
        .design();
  }
}
