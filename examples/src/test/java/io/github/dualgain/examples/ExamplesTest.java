package io.github.dualgain.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.identification.Identification;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.solver.Solvers;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  private static String output(Consumer<String[]> main) {
    PrintStream before = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(before);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private static double number(String output, String label) {
    Matcher found = Pattern.compile("(?m)^" + label + ": (\\S+)").matcher(output);
    assertThat(found.find()).as("%s in %s", label, output).isTrue();
    return Double.parseDouble(found.group(1));
  }

  @Test
  void theMainJobMeetsItsTargetTruthfully() {
    String output = output(MainJob::main);
    assertThat(number(output, "gamma before")).isGreaterThan(3.2);
    assertThat(number(output, "certified gamma")).isBetween(number(output, "true gamma"), 3.2);
  }

  @Test
  void aStepTestGivesAPidThatReachesItsSetPoint() {
    String output = output(TunePid::main);
    double truth = number(output, "true gamma");
    assertThat(number(output, "certified gamma")).isBetween(truth, 2 * truth);
    assertThat(number(output, "last output")).isBetween(2.9, 3.1);
  }

  @Test
  void thePrintedLmisCostWhatStrategyPaperDoes() {
    String output = output(PaperAlgorithm::main);
    Plan plan =
        Planner.using(Solvers.named("native"))
            .plan(
                Identification.withNoise(Rig.NOISE).fit(new Rig(1).excite(150)),
                Performance.l2Gain(Rig.C, Rig.D, 4.5),
                Exploration.steps(1000)
                    .withStrategy(Strategies.PAPER)
                    .withScalars(List.of(PaperAlgorithm.SCALARS))
                    .withRehearsals(0));
    assertThat(output).contains("S1:", "Se:", "S2:", "S3:", "K_new: ");
    assertThat(number(output, "cost")).isCloseTo(plan.design().cost(), withinPercentage(0.1));
    assertThat(number(output, "certified gamma"))
        .isLessThan(plan.prospects().gammaNow().orElseThrow());
  }

  @Test
  void swappedSolversAgree() {
    String output = output(SwapSolver::main);
    assertThat(number(output, "ojalgo"))
        .isCloseTo(number(output, "native"), withinPercentage(0.01));
    assertThat(output).contains("csdp: ");
  }

  @Test
  void theAccuracyTableCountsDigitsAgainstTheReference() {
    assertThat(output(CompareAccuracy::main))
        .containsPattern("native +optimal")
        .containsPattern("ojalgo +optimal")
        .contains("against ojalgo-quad");
  }

  @Test
  void anOwnLmiGivesTheRiccatiSolution() {
    String output = output(OwnLmi::main);
    // The trace of scipy.linalg.solve_discrete_are(A, B, I, 0).
    assertThat(number(output, "variance")).isCloseTo(4.2510125718, withinPercentage(1e-4));
    assertThat(output).contains("A W + B Z", "\\begin{bmatrix}", "gain: [[-0.561");
  }

  @Test
  void theLiveLoopStopsEarlyAndHoldsThePlant() {
    String output = output(LiveLoop::main);
    assertThat(number(output, "steps")).isLessThan(1000);
    assertThat(number(output, "certified gamma")).isLessThan(3.2);
    // No feedback leaves less than σ² times the variance above, and γ bounds it from above.
    double variance = Rig.NOISE * Rig.NOISE;
    assertThat(number(output, "mean square of the state"))
        .isBetween(4.25 * variance, 2 * 3.2 * 3.2 * variance);
  }
}
