package io.github.dualgain.solver.internal.proof;

import io.github.dualgain.solver.Sdp;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The bounds near a point, proved when they are first asked for. Most callers never ask. */
public final class LazyBounds {
  private final Sdp sdp;
  private final double[] x;
  private final double[] low;
  private final double[][] dual;
  private @Nullable OptionalDouble lower;
  private @Nullable OptionalDouble upper;

  public LazyBounds(Sdp sdp, double[] x, double[] low, double[][] dual) {
    this.sdp = sdp;
    this.x = x;
    this.low = low;
    this.dual = dual;
  }

  public synchronized OptionalDouble lower() {
    if (lower == null) {
      lower = LowerBound.near(sdp, dual);
    }
    return lower;
  }

  public synchronized OptionalDouble upper() {
    if (upper == null) {
      upper = UpperBound.near(sdp, x, low);
    }
    return upper;
  }
}
