package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Iteration;
import io.github.dualgain.solver.ojalgo.internal.Piece.Term;
import java.util.List;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/** An iterate's residuals, and how near it is to an optimum and to either kind of ray. */
final class Assessment<N extends Comparable<N>> {
  final Point<N> point;
  final List<PhysicalStore<N>> primalResidual;
  final PhysicalStore<N> dualResidual;

  /** The errors of the iterate over τ, in the caller's units. */
  final Iteration account;

  /** The worst of the same errors in the scaled program, where tiny data cannot hide them. */
  final double scaledError;

  /** The scaled error of the dual equations alone. */
  final double scaledDualError;

  /** ‖tr(FᵢY)‖ / tr(F₀Y), or infinity where Y points the wrong way. */
  final double dualRayError;

  /** ‖Σ xᵢFᵢ − Z‖ / −c'x, at most, or infinity where x points the wrong way. */
  final double primalRayError;

  /** The residuals and tr(ZY) over τ + κ, which falls on the way to an optimum or to a ray. */
  final double merit;

  Assessment(Embedding<N> embedding, Point<N> point, int number) {
    this.point = point;
    primalResidual = embedding.primalResidual(point);
    dualResidual = embedding.dualResidual(point.u(), point.y());
    Equilibration scales = embedding.scales;
    double tau = point.tau();
    double objective = 0;
    double scaledDual = 0;
    double dual = 0;
    double traces = 0;
    double largestCost = 0;
    for (int i = 1; i < embedding.length; i++) {
      double residual = dualResidual.doubleValue(i);
      double unit = scales.matrixScales[i] * scales.costScale;
      objective += embedding.costs[i] * point.u().doubleValue(i);
      scaledDual = Math.hypot(scaledDual, residual);
      dual = Math.hypot(dual, residual / unit);
      traces = Math.hypot(traces, residual + tau * embedding.costs[i]);
      largestCost = Math.max(largestCost, Math.abs(embedding.costs[i] / unit));
    }
    double scaledSquares = 0;
    double squares = 0;
    double product = 0;
    for (int p = 0; p < primalResidual.size(); p++) {
      R064Store residual = Precision.round(primalResidual.get(p));
      double[] rows = scales.rowScales[p];
      for (int k = 0; k < residual.data.length; k++) {
        double unit = rows[k / rows.length] * rows[k % rows.length] * scales.matrixScales[0];
        squares += Math.pow(residual.data[k] / unit, 2);
      }
      scaledSquares += residual.dot(residual);
      product += embedding.precision.innerProduct(point.z().get(p), point.y().get(p));
    }
    double dualObjective = objective - dualResidual.doubleValue(0);
    double gap = Math.max(Math.abs(dualResidual.doubleValue(0)), Math.abs(product) / tau);
    double sizes = Math.abs(objective) + Math.abs(dualObjective);
    double unit = tau * scales.matrixScales[0] * scales.costScale;
    account =
        new Iteration(
            number,
            objective / unit,
            dualObjective / unit,
            Math.sqrt(squares) / tau / (1 + largestConstant(embedding.pieces)),
            dual / tau / (1 + largestCost),
            gap / (unit + sizes));
    scaledDualError = scaledDual / tau;
    scaledError =
        Math.max(Math.max(Math.sqrt(scaledSquares), scaledDual) / tau, gap / (tau + sizes));
    merit = (Math.sqrt(scaledSquares) + scaledDual + Math.abs(product)) / (tau + point.kappa());
    dualRayError = dualObjective > 0 ? traces / dualObjective : Double.POSITIVE_INFINITY;
    primalRayError =
        objective < 0 ? (Math.sqrt(scaledSquares) + tau) / -objective : Double.POSITIVE_INFINITY;
  }

  /** The worst error in the caller's units. */
  double error() {
    return Math.max(Math.max(account.primalResidual(), account.dualResidual()), account.gap());
  }

  private static double largestConstant(List<Piece> pieces) {
    return pieces.stream()
        .flatMap(piece -> piece.terms().stream().takeWhile(term -> term.matrix() == 0))
        .mapToDouble(Term::value)
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
