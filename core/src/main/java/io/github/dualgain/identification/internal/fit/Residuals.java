package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A model's errors on a stream of steps, and their products by lag for the whiteness test. */
public final class Residuals implements Steps.Sink {
  public static final int LAGS = 10;

  private final double[][] coefficients;
  private final int outputs;

  /** The latest residuals, newest first, end to end. */
  private final double[] recent;

  /** Row i holds the sums of eᵢ times each entry of {@link #recent}. */
  private final double[][] products;

  /** How many steps had 0, 1, … LAGS or more steps just before them. */
  private final long[] depths = new long[LAGS + 1];

  private int depth;

  /** Takes the rows of [constant, θ]. */
  public Residuals(Matrix coefficients) {
    this.coefficients = coefficients.toArray();
    outputs = coefficients.rows();
    recent = new double[outputs * (LAGS + 1)];
    products = new double[outputs][recent.length];
  }

  /** The sums of no residuals. */
  public static List<Snapshot.Lag> none(int outputs) {
    return Collections.nCopies(LAGS + 1, new Snapshot.Lag(0, Matrix.zeros(outputs, outputs)));
  }

  /** One state's prediction, from its row of [constant, θ]. */
  public static double predict(double[] coefficients, double[] step) {
    double sum = 0;
    for (int j = 0; j < coefficients.length; j++) {
      sum += coefficients[j] * step[j];
    }
    return sum;
  }

  @Override
  public void step(double[] step, boolean follows) {
    depth = follows ? Math.min(LAGS, depth + 1) : 0;
    depths[depth]++;
    System.arraycopy(recent, 0, recent, outputs, outputs * depth);
    for (int i = 0; i < outputs; i++) {
      recent[i] = step[step.length - outputs + i] - predict(coefficients[i], step);
    }
    int known = outputs * (depth + 1);
    for (int i = 0; i < outputs; i++) {
      double error = recent[i];
      double[] sums = products[i];
      for (int j = 0; j < known; j++) {
        sums[j] += error * recent[j];
      }
    }
  }

  /** One state's error in the latest step. */
  public double latest(int output) {
    return recent[output];
  }

  /** These sums added to those of earlier logs. */
  public List<Snapshot.Lag> addedTo(List<Snapshot.Lag> earlier) {
    List<Snapshot.Lag> sums = new ArrayList<>();
    for (int lag = 0; lag <= LAGS; lag++) {
      long pairs = earlier.get(lag).pairs();
      for (int deeper = lag; deeper <= LAGS; deeper++) {
        pairs += depths[deeper];
      }
      int first = lag * outputs;
      Matrix own = Matrix.build(outputs, outputs, (i, j) -> products[i][first + j]);
      sums.add(new Snapshot.Lag(pairs, own.plus(earlier.get(lag).products())));
    }
    return List.copyOf(sums);
  }
}
