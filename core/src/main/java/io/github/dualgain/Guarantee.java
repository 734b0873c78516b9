package io.github.dualgain;

/** The claim that a controller keeps a gain below γ for every plant that the data allow. */
public interface Guarantee {
  /** The certified bound γ. Each kind of controller says from which signal to which. */
  double gamma();

  /** The probability, from 0 to 1, that the true plant is among those covered. */
  double probability();

  /** Proves the claim afresh, with no solver. */
  boolean holds();
}
