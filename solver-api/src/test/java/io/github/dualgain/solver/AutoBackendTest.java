package io.github.dualgain.solver;

import static io.github.dualgain.solver.Block.CONSTANT;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AutoBackendTest {
  /** Minimise x with x ≥ 1. */
  private static final Sdp SDP =
      Sdp.of(
          new double[] {1},
          List.of(Block.diagonal(1).add(0, 0, 0, 1).add(CONSTANT, 0, 0, 1).build()));

  private final List<String> asked = new ArrayList<>();

  private Solver answering(String name, Stop stop, double x) {
    return FakeBackend.solver(
        name,
        options -> {
          asked.add(name);
          return Attempt.of(stop, new double[] {x}, new double[][] {{1}}, 1);
        });
  }

  private Solver auto(Stop stop, double first, double last) {
    return Solver.of(
        new AutoBackend(
            List.of(
                answering("ojalgo-quad", Stop.CONVERGED, last),
                answering("stranger", Stop.CONVERGED, 1),
                answering("native", stop, first))));
  }

  @Test
  void stopsAtTheFirstConfirmedAnswer() {
    assertThat(auto(Stop.CONVERGED, 1, 1).solve(SDP).solver()).isEqualTo("native");
    assertThat(asked).containsExactly("native");
  }

  @Test
  void goesOnAndSaysWhoAnswered() {
    Solution solution = auto(Stop.STALLED, 1.01, 1).solve(SDP);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.solver()).isEqualTo("ojalgo-quad");
    assertThat(asked).doesNotContain("stranger");
  }

  @Test
  void keepsTheBestOfPoorAnswers() {
    assertThat(auto(Stop.STALLED, 1.01, 1.1).solve(SDP).objective()).isEqualTo(1.01);
  }

  @Test
  void asksNoOtherOnceCancelledOrOutOfTime() {
    assertThat(auto(Stop.CANCELLED, 2, 1).solve(SDP).stop()).isEqualTo(Stop.CANCELLED);
    SolverOptions hurried = SolverOptions.defaults().withTimeLimit(Duration.ofNanos(1));
    assertThat(auto(Stop.TIME_LIMIT, 2, 1).solve(SDP, hurried).stop()).isEqualTo(Stop.TIME_LIMIT);
    assertThat(asked).containsOnly("native");
  }
}
