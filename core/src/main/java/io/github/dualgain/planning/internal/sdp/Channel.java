package io.github.dualgain.planning.internal.sdp;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.lmi.Expression;
import java.util.Optional;

/**
 * One uncertainty in the {@link PerformanceLmi}.
 *
 * @param direct X, its gain into x⁺
 * @param input U, its gain into u
 * @param weight the scalar q
 * @param bound H
 * @param whitener a fixed T that rescales the channel's rows: Φ becomes TΦ, and H becomes T H Tᵀ
 */
public record Channel(
    Expression direct,
    Expression input,
    Expression weight,
    Expression bound,
    Optional<Matrix> whitener) {
  /** The channel (X, U, q, H). */
  public static Channel of(
      Expression direct, Expression input, Expression weight, Expression bound) {
    return new Channel(direct, input, weight, bound, Optional.empty());
  }

  /** The same condition, with its rows rescaled so that a bound near {@code typical} is near I. */
  public Channel scaledFor(Matrix typical) {
    return new Channel(direct, input, weight, bound, Optional.of(Linear.whitener(typical)));
  }
}
