package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Snapshot;

/** Gathers steps into a regression. */
public final class Accumulator implements Steps.Sink {
  private final StepLayout layout;
  private final boolean offset;
  private final TriangularFactor factor;
  private long samples;

  /** Starts with no data. */
  public Accumulator(StepLayout layout, boolean offset) {
    this(layout, offset, new Snapshot.Part(0, Matrix.zeros(layout.width(), layout.width())));
  }

  /** Continues from earlier steps. */
  public Accumulator(StepLayout layout, boolean offset, Snapshot.Part earlier) {
    this.layout = layout;
    this.offset = offset;
    factor = new TriangularFactor(earlier.factor());
    samples = earlier.samples();
  }

  @Override
  public void step(double[] step, boolean follows) {
    factor.add(step);
    samples++;
  }

  public long samples() {
    return samples;
  }

  public Snapshot.Part part() {
    return new Snapshot.Part(samples, factor.matrix());
  }

  public Regression regression() {
    return new Regression(layout, factor.matrix(), samples, offset);
  }
}
