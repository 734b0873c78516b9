package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.ojalgo.internal.Piece.Term;
import java.util.Arrays;
import java.util.List;

/**
 * Powers of two that bring a program's numbers near 1: Bᵢ becomes sᵢ D Bᵢ D, and cᵢ becomes σ sᵢ
 * cᵢ.
 *
 * <p>Matrices and rows are divided in turn by their largest elements, as in Ruiz's method. A mean
 * would be misled by the margins and the rounding noise that design problems hold.
 */
final class Equilibration {
  private static final int PASSES = 12;
  private static final int WIDEST_EXPONENT = 300;

  /** sᵢ. */
  final double[] matrixScales;

  /** The diagonal of D, for each piece. */
  final double[][] rowScales;

  /** σ. */
  final double costScale;

  Equilibration(List<Piece> pieces, double[] costs) {
    matrixScales = ones(costs.length + 1);
    rowScales = pieces.stream().map(piece -> ones(piece.size())).toArray(double[][]::new);
    for (int pass = 0; pass < PASSES; pass++) {
      double[] matrices = new double[matrixScales.length];
      for (int p = 0; p < pieces.size(); p++) {
        for (Term term : pieces.get(p).terms()) {
          raise(matrices, term.matrix(), scaledValue(p, term));
        }
      }
      divide(matrixScales, matrices, 1);
      for (int p = 0; p < pieces.size(); p++) {
        double[] rows = new double[rowScales[p].length];
        for (Term term : pieces.get(p).terms()) {
          raise(rows, term.row(), scaledValue(p, term));
          raise(rows, term.column(), scaledValue(p, term));
        }
        divide(rowScales[p], rows, 0.5);
      }
    }
    Arrays.setAll(matrixScales, i -> powerOfTwo(matrixScales[i]));
    for (double[] scales : rowScales) {
      Arrays.setAll(scales, i -> powerOfTwo(scales[i]));
    }
    double largestCost = 0;
    for (int i = 0; i < costs.length; i++) {
      largestCost = Math.max(largestCost, Math.abs(costs[i]) * matrixScales[i + 1]);
    }
    costScale = largestCost == 0 ? 1 : powerOfTwo(1 / largestCost);
  }

  double scaledValue(int piece, Term term) {
    double[] rows = rowScales[piece];
    return term.value() * matrixScales[term.matrix()] * rows[term.row()] * rows[term.column()];
  }

  private static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static void raise(double[] largest, int place, double value) {
    largest[place] = Math.max(largest[place], Math.abs(value));
  }

  private static void divide(double[] scales, double[] largest, double power) {
    Arrays.setAll(
        scales, i -> largest[i] > 0 ? scales[i] / Math.pow(largest[i], power) : scales[i]);
  }

  private static double powerOfTwo(double value) {
    int nearest = Math.getExponent(value * Math.sqrt(2));
    return Math.scalb(1.0, Math.max(-WIDEST_EXPONENT, Math.min(WIDEST_EXPONENT, nearest)));
  }
}
