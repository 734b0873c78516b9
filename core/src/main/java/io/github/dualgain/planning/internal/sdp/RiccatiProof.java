package io.github.dualgain.planning.internal.sdp;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Stationary;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;
import io.github.dualgain.paper.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Shows that a target is met without an SDP, where that is easy.
 *
 * <p>With its multipliers fixed, the performance LMI is an H∞ problem, and a Riccati equation gives
 * N⁻¹ in a small part of an SDP's time. The multipliers of one typical experiment suit most others.
 * The point is checked by Cholesky, so a yes is certain. A no says nothing: other multipliers may
 * do.
 */
public final class RiccatiProof {
  /** What the last region's multiplier is tried at, as multiples of the typical one. */
  private static final double[] LADDER = {1, 1.1, 0.9, 1.35, 0.74, 1.8};

  /**
   * The same for the first region's multiplier and the last one's. A scheduled controller works
   * near its floor, where γ is sensitive to the first.
   */
  private static final double[][] PAIRS = {
    {1, 1},
    {0.985, 0.985},
    {1.015, 1.08},
    {1, 1.08},
    {0.985, 1.12},
    {1.015, 1.015},
    {1, 0.9},
    {1, 1.3}
  };

  /** Added to the state's weight, so that the Riccati equation gives a strict inequality. */
  private static final double MARGIN = 1e-6;

  private final SolverFrame first;
  private final double gamma;
  private final double lambda;
  private final double firstLambda;

  /** A region's gains into x⁺ and u, its multiplier, and a T with TᵀT = D⁻¹. */
  private record Uncertainty(Matrix direct, Matrix input, double lambda, Matrix whitener) {}

  /**
   * Takes the multipliers of a typical certificate, which was solved in the first frame's units.
   */
  public RiccatiProof(SolverFrame first, Certificate typical) {
    this.first = first;
    gamma = first.scaledGamma(first.target());
    double unit = first.witnessUnit(first.scaledGamma(typical.gamma()));
    lambda = typical.multiplier() / unit;
    firstLambda = typical.earlier().map(Certificate.Earlier::multiplier).orElse(0.0) / unit;
  }

  /** True only if {@link GainSdp#design} meets the target. */
  public boolean redesignMeets(SolverFrame last) {
    DesignModel model = last.model();
    Matrix none = Matrix.zeros(model.inputs(), model.channels());
    Matrix whitener = Linear.whitener(model.information());
    return Arrays.stream(LADDER)
        .anyMatch(
            factor ->
                holds(
                    model,
                    Optional.empty(),
                    List.of(
                        new Uncertainty(model.noiseFactor(), none, factor * lambda, whitener))));
  }

  /** True only if {@link GainSdp#scheduledAnalysis} meets the target. */
  public boolean scheduleMeets(SolverFrame last, Schedule schedule) {
    DesignModel model = first.model();
    Matrix firstInput = first.scaledSchedulingGain(schedule);
    Matrix firstWhitener = Linear.whitener(model.information());
    Matrix none = Matrix.zeros(model.states(), model.channels());
    Matrix input = last.scaledSchedulingGain(schedule).times(-1);
    Matrix whitener = Linear.whitener(last.model().information());
    Optional<Matrix> gain = Optional.of(first.scaledGain(schedule.gain()));
    return Arrays.stream(PAIRS)
        .anyMatch(
            pair ->
                holds(
                    model,
                    gain,
                    List.of(
                        new Uncertainty(
                            model.noiseFactor(), firstInput, pair[0] * firstLambda, firstWhitener),
                        new Uncertainty(none, input, pair[1] * lambda, whitener))));
  }

  /**
   * Writes x⁺ and the supply as maps of [x; u; v], where v is every disturbance, with the weight 1.
   */
  private boolean holds(DesignModel model, Optional<Matrix> gain, List<Uncertainty> regions) {
    int n = model.states();
    int m = model.inputs();
    Performance output = first.output();
    Matrix inputs = Matrix.zeros(m, n).beside(Matrix.identity(m));
    Matrix direct = Matrix.zeros(n, n + m);
    for (Uncertainty region : regions) {
      inputs = inputs.beside(region.input.times(Math.sqrt(region.lambda)));
      direct = direct.beside(region.direct.times(Math.sqrt(region.lambda)));
    }
    int width = inputs.columns() + model.channels();
    Matrix phi = Linear.pad(Matrix.identity(n), n, width).above(Linear.pad(inputs, m, width));
    Matrix next =
        model
            .theta()
            .times(phi)
            .plus(direct.beside(model.disturbance().times(1 / Math.sqrt(gamma))));
    Matrix out =
        output
            .c()
            .beside(output.d())
            .times(phi)
            .times(1 / Math.sqrt(gamma))
            .plus(
                Matrix.zeros(output.c().rows(), inputs.columns())
                    .beside(output.dw().orElseThrow().times(1 / gamma)));
    for (Uncertainty region : regions) {
      out = out.above(region.whitener.times(phi).times(1 / Math.sqrt(region.lambda)));
    }
    try {
      return gain.isPresent()
          ? isDissipative(
              next.times(closing(gain.get(), width)), out.times(closing(gain.get(), width)), 0)
          : isDissipative(next, out, m);
    } catch (ArithmeticException singular) {
      return false;
    }
  }

  /** Takes x⁺ and the output as maps of [x; u; v], where u has this many entries that are free. */
  private static boolean isDissipative(Matrix next, Matrix out, int free) {
    int n = next.rows();
    int width = next.columns();
    Matrix squares = out.transpose().times(out);
    Matrix supply =
        Matrix.build(
            width,
            width,
            (i, j) -> squares.get(i, j) + (i != j ? 0 : i < n ? MARGIN : i < n + free ? 0 : -1));
    Optional<Matrix> storage = Stationary.riccati(next, supply);
    if (storage.isEmpty() || Linear.cholesky(storage.get()).isEmpty()) {
      return false;
    }
    Matrix stored = Linear.sandwich(next.transpose(), storage.get());
    Matrix loss =
        Matrix.build(
            width,
            width,
            (i, j) ->
                (i < n && j < n ? storage.get().get(i, j) + (i == j ? MARGIN : 0) : 0)
                    - supply.get(i, j)
                    - stored.get(i, j));
    if (free == 0) {
      return Linear.cholesky(loss).isPresent();
    }
    Matrix closed = closing(Stationary.saddle(loss, n).block(0, 0, free, n), width);
    return Linear.cholesky(Linear.sandwich(closed.transpose(), loss)).isPresent();
  }

  /** The map from [x; v] to [x; Kx; v]. */
  private static Matrix closing(Matrix gain, int width) {
    return Linear.blockDiagonal(
        Matrix.identity(gain.columns()).above(gain),
        Matrix.identity(width - gain.columns() - gain.rows()));
  }
}
