package io.github.dualgain.paper;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Expression.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.internal.PerformanceBlocks;
import io.github.dualgain.planning.internal.sdp.Channel;
import io.github.dualgain.planning.internal.sdp.PerformanceLmi;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperLmisTest {
  private final Random random = new Random(1);

  /** Three states, one input, two noise channels and four outputs, so that no block can swap. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void s2AsPrintedIsTheGeneralInequalityWithTwoChannels(boolean quadratic) {
    DesignModel model = new DesignModel(any(3, 4), any(3, 2), any(3, 2), definite(4), 7);
    Performance performance =
        (quadratic
                ? Performance.quadratic(
                    any(4, 3), any(4, 1), definite(2).times(-1), any(2, 4), definite(4))
                : Performance.l2Gain(any(4, 3), any(4, 1), 2.5))
            .withFeedthrough(any(4, 2));
    Expression ks = constant(any(1, 2));
    Expression m = constant(any(1, 3));
    Expression n = constant(definite(3));
    Expression ds = constant(definite(4));
    Expression dBar = constant(definite(4));
    Expression e = constant(model.noiseFactor());

    Lmi printed = PaperLmis.s2(model, performance, ks, m, n, 0.3, 1.7, ds, dBar);

    Lmi general =
        new PerformanceLmi(model, PerformanceBlocks.atTarget(model, performance))
            .build(
                "S2",
                n,
                m,
                List.of(
                    Channel.of(e, ks, constant(0.3), ds.times(1 / 0.3)),
                    Channel.of(e, ZERO, constant(1.7), dBar.times(1 / 1.7))));
    assertThat(valueOf(printed)).hasSize(24 * 24).containsExactly(valueOf(general), within(1e-12));
  }

  /** An expression is read at a solution, and one with no variables is the same at any. */
  private static double[] valueOf(Lmi lmi) {
    Variable t = Variable.scalar("t");
    LmiSolution point =
        LmiProblem.minimise(t)
            .subjectTo(Lmi.positiveSemidefinite("t", t))
            .solve(Solvers.named("native"));
    return point.value(lmi.matrix()).flatten();
  }

  private Matrix any(int rows, int columns) {
    return Matrix.build(rows, columns, (i, j) -> random.nextGaussian());
  }

  private Matrix definite(int size) {
    Matrix root = any(size, size);
    return root.times(root.transpose()).plus(Matrix.identity(size));
  }
}
