package io.github.dualgain.identification.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;

/**
 * Least squares on columns held in memory, for tests that add a few regressors to a model. It is an
 * orthonormal basis from modified Gram-Schmidt, so a column that repeats others is simply dropped.
 * Immutable.
 */
final class ColumnSpace {
  /** Less than this share of a column's length is rounding. */
  private static final double ROUNDING = 1e-13;

  private final int[] rows;
  private final List<double[]> basis;

  private ColumnSpace(int[] rows, List<double[]> basis) {
    this.rows = rows;
    this.basis = basis;
  }

  /** The span of no columns, which looks at these rows of any column. */
  static ColumnSpace on(int[] rows) {
    return new ColumnSpace(rows, List.of());
  }

  /** The same for all rows. */
  static ColumnSpace on(int size) {
    return on(IntStream.range(0, size).toArray());
  }

  ColumnSpace with(List<double[]> columns) {
    ColumnSpace wider = new ColumnSpace(rows, new ArrayList<>(basis));
    for (double[] column : columns) {
      double[] own = pick(column);
      double whole = dot(own, own);
      wider.sweep(own, 0);
      double square = dot(own, own);
      if (square > ROUNDING * ROUNDING * whole) {
        double scale = 1 / Math.sqrt(square);
        Arrays.setAll(own, k -> own[k] * scale);
        wider.basis.add(own);
      }
    }
    return wider;
  }

  /** The rows less the independent columns. */
  int degrees() {
    return rows.length - basis.size();
  }

  /** Regresses a column on these. */
  Fit fit(double[] column) {
    return new Fit(this, sweep(pick(column), 0));
  }

  /** The diagonal of the hat matrix: how much each row counts in its own prediction. */
  double[] leverages() {
    double[] leverages = new double[rows.length];
    for (double[] direction : basis) {
      Arrays.setAll(leverages, k -> leverages[k] + direction[k] * direction[k]);
    }
    return leverages;
  }

  /** The probability that F with these degrees of freedom exceeds a ratio of mean squares. */
  static double tail(double ratio, double added, double degrees) {
    return ratio > 0
        ? Beta.regularizedBeta(degrees / (degrees + added * ratio), degrees / 2, added / 2)
        : 1;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private double[] pick(double[] column) {
    double[] picked = new double[rows.length];
    Arrays.setAll(picked, k -> column[rows[k]]);
    return picked;
  }

  private double[] sweep(double[] values, int from) {
    for (double[] direction : basis.subList(from, basis.size())) {
      double weight = dot(direction, values);
      for (int k = 0; k < values.length; k++) {
        values[k] -= weight * direction[k];
      }
    }
    return values;
  }

  /** What a span leaves of one column. */
  static final class Fit {
    private final ColumnSpace span;
    private final double[] residuals;
    private final double squares;

    private Fit(ColumnSpace span, double[] residuals) {
      this.span = span;
      this.residuals = residuals;
      squares = dot(residuals, residuals);
    }

    ColumnSpace span() {
      return span;
    }

    double[] residuals() {
      return residuals;
    }

    double squares() {
      return squares;
    }

    /** The same column on a span that was made from this one's by adding columns. */
    Fit on(ColumnSpace wider) {
      return new Fit(wider, wider.sweep(residuals.clone(), span.basis.size()));
    }

    /** The same column with more regressors. */
    Fit with(List<double[]> columns) {
      return on(span.with(columns));
    }

    /** Whether a further regressor would get a positive weight. */
    boolean risesWith(double[] column) {
      return dot(residuals, span.pick(column)) > 0;
    }

    /** The p-value of the F test that a wider fit's added regressors have no effect. */
    double pValue(Fit wider) {
      int degrees = wider.span.degrees();
      int added = span.degrees() - degrees;
      return added == 0 || degrees < 1
          ? 1
          : tail((squares - wider.squares) / added / (wider.squares / degrees), added, degrees);
    }

    /** Schwarz's criterion: of two fits of one column, the lower is the better explanation. */
    double criterion() {
      return residuals.length * Math.log(squares) + span.basis.size() * Math.log(residuals.length);
    }
  }
}
