package io.github.dualgain.identification;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.TriangularFactor;

/** Gathers steps into a regression. */
final class Accumulator implements Steps.Sink {
  private final Shape shape;
  private final boolean offset;
  private final TriangularFactor factor;
  private long samples;

  /** Starts with no data. */
  Accumulator(Shape shape, boolean offset) {
    this.shape = shape;
    this.offset = offset;
    factor = new TriangularFactor(Matrix.zeros(shape.width(), shape.width()));
  }

  /** Continues from earlier steps. */
  Accumulator(Shape shape, boolean offset, Snapshot.Part earlier) {
    this.shape = shape;
    this.offset = offset;
    factor = new TriangularFactor(earlier.factor());
    samples = earlier.samples();
  }

  @Override
  public void step(double[] step, boolean follows) {
    factor.add(step);
    samples++;
  }

  long samples() {
    return samples;
  }

  Snapshot.Part part() {
    return new Snapshot.Part(samples, factor.matrix());
  }

  Regression regression() {
    return new Regression(shape, factor.matrix(), samples, offset);
  }
}
