package io.github.dualgain.internal;

import java.util.SplittableRandom;

/** Derives unrelated streams of random numbers from the user's one seed. */
public enum Seeds {
  SHARE_SEARCH,
  FRESH_REHEARSAL,
  COMPARISON,
  PLANT,
  NOISE,
  PROBING;

  /** The seed of this purpose's stream number {@code index}. */
  public long of(long seed, long index) {
    long purpose = new SplittableRandom(seed).nextLong() + name().hashCode();
    return new SplittableRandom(new SplittableRandom(purpose).nextLong() + index).nextLong();
  }
}
