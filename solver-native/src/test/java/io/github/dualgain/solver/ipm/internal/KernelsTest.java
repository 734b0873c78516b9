package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.solver.ipm.internal.cone.MatrixSide;
import io.github.dualgain.solver.ipm.internal.kernel.Cholesky;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.RowUpdate;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels against EJML, at sizes that leave every remainder of their unrolling and panels. */
class KernelsTest {
  /** HotSpot's FreqInlineSize. Inlined, the loop runs at a third of its speed. */
  @Test
  void theMainLoopIsTooLongToBeInlined() {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    String file = RowUpdate.class.getResource("RowUpdate.class").toString();
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-p", "-c", file);

    String method = listing.toString().split("void addThree")[1].split("\\R\\R")[0];
    assertThat(Pattern.compile("(\\d+): return").matcher(method).results())
        .anyMatch(end -> Integer.parseInt(end.group(1)) >= 325);
  }

  private final Random random = new Random(1);

  static IntStream sizes() {
    return IntStream.of(1, 2, 3, 4, 5, 6, 7, 20, 39, 47, 48, 49, 50, 97, 110);
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void multipliesAMatrixWithZeros(int size) {
    SimpleMatrix a = uniform(size).elementOp((int i, int j, double value) -> Math.max(value, 0));
    SimpleMatrix b = uniform(size);
    double[][] product = uniform(size).toArray2();
    Dense.multiply(a.toArray2(), b.toArray2(), product);
    assertClose(product, a.mult(b));
  }

  @ParameterizedTest
  @MethodSource("sizes")
  @ValueSource(ints = 253)
  void solvesAndInverts(int size) {
    SimpleMatrix a = withEigenvaluesFrom(0.5, size);
    SimpleMatrix b = uniform(size);
    Cholesky cholesky = new Cholesky(size);
    assertThat(cholesky.factor(a.scale(3).toArray2(), -2, a.toArray2())).isTrue();

    double[][] solved = b.toArray2();
    cholesky.solve(solved);
    assertClose(solved, a.solve(b));

    double[] vector = b.transpose().toArray2()[0];
    cholesky.forward(vector);
    cholesky.backward(vector);
    assertClose(new double[][] {vector}, a.solve(b.getColumn(0)).transpose());

    cholesky.invert(solved, b.toArray2());
    assertClose(solved, a.invert());
  }

  @ParameterizedTest
  @MethodSource("sizes")
  @ValueSource(ints = 253)
  void refusesWhatIsNotPositiveDefinite(int size) {
    double[][] a = withEigenvaluesFrom(-1e-9, size).toArray2();
    double[] ones = IntStream.range(0, size).mapToDouble(i -> 1).toArray();
    Cholesky cholesky = new Cholesky(size);
    assertThat(cholesky.factorShifted(a, 0, ones)).isFalse();
    assertThat(cholesky.factorShifted(a, 2e-9, ones)).isTrue();
    a[0][size - 1] = Double.NaN;
    assertThat(cholesky.factorShifted(a, 1, ones)).isFalse();
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void findsTheStepToTheBoundary(int size) {
    MatrixSide side = new MatrixSide(size, Team.ALONE);
    side.start(IntStream.range(0, size).mapToDouble(i -> 2).toArray());
    Dense.copy(withEigenvaluesFrom(-8, size).toArray2(), side.step());
    assertThat(side.reach(1, 0.01)).isCloseTo(0.25, withinPercentage(2));
    assertThat(side.reach(0.2, 0.01)).isEqualTo(0.2);
  }

  private SimpleMatrix uniform(int size) {
    return SimpleMatrix.wrap(RandomMatrices_DDRM.rectangle(size, size, -1, 1, random));
  }

  private SimpleMatrix withEigenvaluesFrom(double smallest, int size) {
    double[] eigenvalues = IntStream.range(0, size).mapToDouble(i -> smallest + i).toArray();
    return SimpleMatrix.wrap(
        RandomMatrices_DDRM.symmetricWithEigenvalues(size, random, eigenvalues));
  }

  private static void assertClose(double[][] actual, SimpleMatrix expected) {
    assertThat(new SimpleMatrix(actual).minus(expected).normF())
        .isLessThanOrEqualTo(1e-12 * expected.normF());
  }
}
