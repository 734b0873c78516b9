package io.github.dualgain.lmi;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.RowSizes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Checks a back end's point against the constraints as they were written. */
final class PointCheck {
  /** The share of a row's size by which a non-strict inequality may be missed. */
  private static final double TOLERANCE = 1e-7;

  /** A strict one must hold by more than rounding could account for. */
  private static final double ROUNDING = 1e-14;

  /** Where a point lies. */
  enum Position {
    /** Every constraint holds. */
    INSIDE,
    /** A non-strict inequality is missed, within the tolerance. */
    NEARLY,
    OUTSIDE
  }

  private final LmiProblem problem;
  private final Formulation formulation;
  private final List<Lmi> inequalities;

  PointCheck(LmiProblem problem, Formulation formulation) {
    this.problem = problem;
    this.formulation = formulation;
    inequalities = problem.constraints().stream().filter(lmi -> !lmi.isEquality()).toList();
  }

  /** Whether each strict F, and each other F + margin · I, is definite. */
  boolean holdsWithin(double margin, double[] z) {
    if (z.length != formulation.closure().variables()) {
      return false;
    }
    double[] x = formulation.expand(z);
    return formulation.meetsEqualities(x)
        && inequalities.stream().allMatch(lmi -> isPositive(lmi, x, lmi.isStrict() ? 0 : margin));
  }

  /** The same with each row held against its own size, so that units do not matter. */
  Position position(double[] z) {
    Sdp closure = formulation.closure();
    if (z.length != closure.variables() || !Arrays.stream(z).allMatch(Double::isFinite)) {
      return Position.OUTSIDE;
    }
    double[] x = formulation.expand(z);
    int[] missed =
        IntStream.range(0, inequalities.size())
            .filter(b -> !isPositive(inequalities.get(b), x, 0))
            .toArray();
    if (Arrays.stream(missed).anyMatch(formulation::isStrict) || !formulation.meetsEqualities(x)) {
      return Position.OUTSIDE;
    }
    if (formulation.hasStrict()) {
      RowSizes terms = RowSizes.ofTerms(closure, z);
      if (!IntStream.range(0, inequalities.size())
          .allMatch(b -> !formulation.isStrict(b) || terms.violation(closure, b, z) < -ROUNDING)) {
        return Position.OUTSIDE;
      }
    }
    if (missed.length == 0) {
      return Position.INSIDE;
    }
    RowSizes sizes = RowSizes.atLeast(formulation.units(), closure, z);
    return Arrays.stream(missed).allMatch(b -> sizes.violation(closure, b, z) <= TOLERANCE)
        ? Position.NEARLY
        : Position.OUTSIDE;
  }

  private boolean isPositive(Lmi lmi, double[] x, double shift) {
    Matrix value = problem.evaluate(lmi.matrix(), x).times(lmi.sign());
    if (lmi.isEntrywise()) {
      return Arrays.stream(value.flatten()).allMatch(entry -> entry + shift >= 0);
    }
    Matrix symmetric = Linear.symmetrise(value);
    return Linear.cholesky(
            shift == 0 ? symmetric : symmetric.plus(Matrix.identity(value.rows()).times(shift)))
        .isPresent();
  }
}
