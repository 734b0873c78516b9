package io.github.dualgain.certificate;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Region;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Rebuilds the performance inequality from a certificate and proves it, sharing no code with the
 * design. It needs no square root and no inverse, so every entry is exact.
 *
 * <p>A region contributes the error e = λ Σw p, which obeys eᵀΣw⁻¹e ≤ φᵀD⁻¹φ. With two regions, the
 * errors e₀ and e differ by (θ̂_T − θ̂₀) φ, so the stored gain is exactly u = K' x + Ks (e₀ − e)
 * for K' = K − Ks (θ̂_T − θ̂₀) [I; K]. The proof thus covers the gain as it was rounded.
 */
final class Proof {
  private Proof() {}

  /** One region's terms: its gains into x⁺ and u, its weight λΣw and its bound λD. */
  private record Uncertainty(
      ExactMatrix direct, ExactMatrix input, ExactMatrix weight, ExactMatrix bound) {}

  static boolean of(Certificate claim) {
    double firstMultiplier = claim.earlier().map(Certificate.Earlier::multiplier).orElse(1.0);
    if (!DoubleStream.of(claim.gamma(), claim.multiplier(), firstMultiplier)
        .allMatch(value -> value > 0 && Double.isFinite(value))) {
      return false;
    }
    Region last = claim.region();
    int n = last.centre().rows();
    int m = claim.gain().rows();
    int r = last.noiseCovariance().rows();
    ExactMatrix entry = ExactMatrix.of(Linear.pad(Matrix.identity(r), n, r));
    ExactMatrix gain = ExactMatrix.of(claim.gain());
    if (claim.earlier().isEmpty()) {
      Uncertainty only = uncertainty(last, claim.multiplier(), entry, ExactMatrix.zeros(m, r));
      return holds(claim, ExactMatrix.of(last.centre()), gain, entry, List.of(only));
    }
    Certificate.Earlier first = claim.earlier().get();
    ExactMatrix centre = ExactMatrix.of(first.region().centre());
    ExactMatrix change = ExactMatrix.of(last.centre()).minus(centre);
    ExactMatrix estimatedChange = entry.transpose().times(change);
    ExactMatrix scheduling = ExactMatrix.of(first.gainOnChange());
    ExactMatrix base =
        gain.minus(
            scheduling
                .times(estimatedChange)
                .times(ExactMatrix.of(Matrix.identity(n).above(claim.gain()))));
    return entry.times(estimatedChange).minus(change).isZero()
        && holds(
            claim,
            centre,
            base,
            entry,
            List.of(
                uncertainty(first.region(), first.multiplier(), entry, scheduling),
                uncertainty(
                    last, claim.multiplier(), ExactMatrix.zeros(n, r), scheduling.negate())));
  }

  private static Uncertainty uncertainty(
      Region region, double multiplier, ExactMatrix direct, ExactMatrix input) {
    BigDecimal lambda = new BigDecimal(multiplier);
    ExactMatrix weight = ExactMatrix.of(region.noiseCovariance()).times(lambda);
    return new Uncertainty(
        direct.times(weight),
        input.times(weight),
        weight,
        ExactMatrix.of(region.information()).times(lambda));
  }

  private static boolean holds(
      Certificate claim,
      ExactMatrix theta,
      ExactMatrix gain,
      ExactMatrix entry,
      List<Uncertainty> regions) {
    Performance performance = claim.performance();
    int n = entry.rows();
    int r = entry.columns();
    int outputs = performance.c().rows();
    Performance.Quadratic weights =
        performance
            .weights()
            .orElseGet(
                () ->
                    new Performance.Quadratic(
                        Matrix.identity(r).times(-1),
                        Matrix.zeros(r, outputs),
                        Matrix.identity(outputs)));
    // The level γ adds (1 − γ²) G to Qp. With G ≻ 0, a γ up to 1 implies the specification itself.
    ExactMatrix level = ExactMatrix.of(weights.disturbanceWeight());
    ExactMatrix qp =
        ExactMatrix.of(weights.qp())
            .plus(level.times(BigDecimal.ONE.subtract(new BigDecimal(claim.gamma()).pow(2))));
    ExactMatrix rp = ExactMatrix.of(weights.rp());
    ExactMatrix lyapunov = ExactMatrix.of(claim.lyapunov());

    ExactMatrix inputs = gain.times(lyapunov);
    ExactMatrix direct = ExactMatrix.zeros(n, n);
    ExactMatrix columnWeights = lyapunov;
    for (Uncertainty region : regions) {
      inputs = inputs.beside(region.input);
      direct = direct.beside(region.direct);
      columnWeights = columnWeights.andDiagonal(region.weight);
    }
    int width = inputs.columns() + r;
    ExactMatrix phi = lyapunov.padded(n, width).above(inputs.padded(inputs.rows(), width));
    ExactMatrix last = ExactMatrix.zeros(r, width - r).beside(ExactMatrix.of(Matrix.identity(r)));
    ExactMatrix out =
        ExactMatrix.of(performance.c().beside(performance.d()))
            .times(phi)
            .plus(ExactMatrix.of(performance.dw().orElseThrow()).times(last));
    ExactMatrix cross = last.transpose().times(ExactMatrix.of(weights.sp()).times(out));
    ExactMatrix top = columnWeights.andDiagonal(qp.negate()).minus(cross).minus(cross.transpose());

    ExactMatrix signals = theta.times(phi).plus(direct.beside(entry));
    ExactMatrix rowWeights = lyapunov;
    for (Uncertainty region : regions) {
      signals = signals.above(phi);
      rowWeights = rowWeights.andDiagonal(region.bound);
    }
    signals = signals.above(rp.times(out));
    ExactMatrix whole =
        top.beside(signals.transpose()).above(signals.beside(rowWeights.andDiagonal(rp)));
    return Definiteness.prove(level) && Definiteness.prove(whole);
  }
}
