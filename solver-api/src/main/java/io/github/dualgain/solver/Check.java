package io.github.dualgain.solver;

import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import io.github.dualgain.solver.internal.RowSizes;
import io.github.dualgain.solver.internal.Units;
import io.github.dualgain.solver.internal.check.DualRay;
import io.github.dualgain.solver.internal.check.Errors;
import io.github.dualgain.solver.internal.check.PreciseErrors;
import io.github.dualgain.solver.internal.check.PrimalRay;
import io.github.dualgain.solver.internal.proof.LazyBounds;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges an attempt from the program's own data, sharing nothing with any back end. */
final class Check {
  private static final double USABLE = 0.1;

  /** A back end that stalls further out than this may have been on its way to a ray. */
  private static final double NEAR_OPTIMUM = 1e-3;

  /** A row may miss by this many times the tolerance, since no back end aims at that measure. */
  private static final double ROW_ALLOWANCE = 10;

  /** What rounding x to doubles can do to a row. */
  private static final double ROUNDING = 1e-13;

  private final Sdp sdp;
  private final String solver;
  private final Attempt attempt;
  private final double tolerance;
  private final double seconds;
  private double[] x = {};
  private double[] low = {};
  private double[][] dual = {};
  private Errors errors = Errors.NONE;

  private Check(String solver, Sdp sdp, Attempt attempt, double tolerance, double seconds) {
    this.solver = solver;
    this.sdp = sdp;
    this.attempt = attempt;
    this.tolerance = tolerance;
    this.seconds = seconds;
  }

  static Solution judge(String solver, Sdp sdp, Attempt attempt, double tolerance, double seconds) {
    return new Check(solver, sdp, attempt, tolerance, seconds).judge();
  }

  private Solution judge() {
    if (!fits(attempt.x) || !fits(attempt.dual)) {
      boolean none = attempt.x != null && attempt.x.length == 0;
      return verdict(
          Status.FAILED,
          none
              ? reason() + " and gave no point."
              : "The back end's point has the wrong shape or is not finite. Try another solver.");
    }
    x = attempt.x.clone();
    low = new double[x.length];
    dual = symmetric(attempt.dual);
    errors = measure();
    Stop stop = attempt.stop;
    double worst = errors.dimacs().worst();
    if (stop == Stop.CANCELLED) {
      return verdict(Status.FAILED, reason() + ".");
    }
    boolean lost = stop == Stop.STALLED && !(worst <= NEAR_OPTIMUM);
    if ((stop == Stop.INFEASIBLE || lost) && provesInfeasible()) {
      return verdict(Status.INFEASIBLE, "");
    }
    if ((stop == Stop.UNBOUNDED || lost) && provesUnbounded()) {
      return verdict(Status.UNBOUNDED, "");
    }
    if (stop == Stop.INFEASIBLE || stop == Stop.UNBOUNDED) {
      return verdict(Status.FAILED, reason() + ", but its proof fails. Try another solver.");
    }
    if (worst <= tolerance) {
      return verdictByRows();
    }
    Status status = worst <= USABLE ? Status.INACCURATE : Status.FAILED;
    if (stop == Stop.DECIDED) {
      return verdict(status, "The back end stopped once it knew the side of the threshold.");
    }
    if (!Double.isFinite(worst)) {
      return verdict(status, reason() + ", but its point overflows. Scale the problem.");
    }
    return verdict(
        status, reason() + String.format(Locale.ROOT, "; its worst DIMACS error is %.1e.", worst));
  }

  /** The DIMACS errors hold every row against the largest constant, which can hide a small one. */
  private Solution verdictByRows() {
    double allowed = Math.max(ROW_ALLOWANCE * tolerance, ROUNDING);
    double violation = isInside() ? 0 : RowSizes.ofTerms(sdp, x).violation(sdp, x);
    if (violation > allowed) {
      violation = RowSizes.atLeast(Units.balanced(sdp), sdp, x).violation(sdp, x);
    }
    if (violation <= allowed) {
      return verdict(Status.OPTIMAL, "");
    }
    if (provesInfeasible()) {
      return verdict(Status.INFEASIBLE, "");
    }
    return verdict(
        violation <= USABLE ? Status.INACCURATE : Status.FAILED,
        reason()
            + String.format(
                Locale.ROOT,
                ", but its point breaks a constraint by %.1e of that row's size. Scale the problem.",
                violation));
  }

  private boolean isInside() {
    double[] coefficients = BlockMap.withConstant(-1, x);
    for (Block block : sdp.blocks()) {
      double[] slack = BlockMap.combine(block, coefficients);
      if (block.isDiagonal()
          ? Dense.violation(block, slack) != 0
          : !Dense.cholesky(block.size(), slack)) {
        return false;
      }
    }
    return true;
  }

  private Errors measure() {
    double[] xLow = attempt.xLow;
    double[][] dualLow = attempt.dualLow;
    if (xLow != null && dualLow != null && areLowParts(xLow, dualLow)) {
      low = xLow.clone();
      return PreciseErrors.of(sdp, x, xLow, attempt.dual, dualLow);
    }
    double[][] slack = attempt.slack;
    if (slack == null || !fits(slack)) {
      return Errors.of(sdp, x, dual, null);
    }
    Errors given = Errors.of(sdp, x, dual, symmetric(slack));
    if (given.dimacs().worst() <= tolerance || attempt.stop == Stop.DECIDED) {
      return given;
    }
    Errors own = Errors.of(sdp, x, dual, null);
    return given.dimacs().worst() <= own.dimacs().worst() ? given : own;
  }

  private boolean provesInfeasible() {
    Optional<double[][]> ray = DualRay.near(sdp, dual, tolerance);
    dual = ray.orElse(dual);
    return ray.isPresent();
  }

  private boolean provesUnbounded() {
    Optional<double[]> ray = PrimalRay.near(sdp, x, tolerance);
    x = ray.orElse(x);
    return ray.isPresent();
  }

  private Solution verdict(Status status, String finding) {
    String message = finding.isEmpty() || attempt.message.isEmpty() ? finding : attempt.message;
    boolean ray = status == Status.INFEASIBLE || status == Status.UNBOUNDED;
    Errors shown = ray ? Errors.of(sdp, x, dual, null) : errors;
    boolean point = !ray && dual.length > 0 && attempt.stop != Stop.CANCELLED;
    LazyBounds bounds = point ? new LazyBounds(sdp, x, low, dual) : null;
    return new Solution(
        solver, status, attempt.stop, attempt.iterations, message, x, dual, shown, bounds, seconds);
  }

  private String reason() {
    return switch (attempt.stop) {
      case CONVERGED, DECIDED -> "The back end took its work for done";
      case INFEASIBLE -> "The back end took the problem for infeasible";
      case UNBOUNDED -> "The back end took the problem for unbounded";
      case STALLED -> "The back end made no more progress";
      case ITERATION_LIMIT -> "The back end reached the iteration limit";
      case TIME_LIMIT -> "The back end reached the time limit";
      case CANCELLED -> "The solve was cancelled";
      case ERROR -> "The back end broke down";
    };
  }

  /** Parts that were more than rounding could vouch for another point than the caller gets. */
  private boolean areLowParts(double[] xLow, double[][] dualLow) {
    boolean small = fits(xLow) && fits(dualLow) && isRounding(xLow, x);
    for (int b = 0; small && b < dualLow.length; b++) {
      small = isRounding(dualLow[b], attempt.dual[b]);
    }
    return small;
  }

  private static boolean isRounding(double[] low, double[] high) {
    for (int k = 0; k < low.length; k++) {
      if (Math.abs(low[k]) > Math.ulp(high[k])) {
        return false;
      }
    }
    return true;
  }

  private boolean fits(double @Nullable [] vector) {
    return isFinite(vector, sdp.variables());
  }

  private boolean fits(double @Nullable [][] matrices) {
    if (matrices == null || matrices.length != sdp.blocks().size()) {
      return false;
    }
    for (int b = 0; b < matrices.length; b++) {
      if (!isFinite(matrices[b], BlockMap.length(sdp.blocks().get(b)))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isFinite(double @Nullable [] values, int length) {
    return values != null && values.length == length && Double.isFinite(Dense.largest(values));
  }

  private double[][] symmetric(double[][] matrices) {
    double[][] result = new double[matrices.length][];
    for (int b = 0; b < result.length; b++) {
      result[b] = Dense.plusTranspose(sdp.blocks().get(b), matrices[b], 0.5);
    }
    return result;
  }
}
