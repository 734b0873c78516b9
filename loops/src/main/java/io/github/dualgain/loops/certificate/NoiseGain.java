package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.model.internal.LinearLaw;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * The norm of K(−1) between scaled signals, in exact arithmetic on the numbers as they are printed.
 */
final class NoiseGain {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  /** N Nᵀ, where N is K(−1) times the output scales and its terms' common denominator. */
  private final BigDecimal[][] square;

  /** The input scales times that denominator. */
  private final BigDecimal[] divisors;

  NoiseGain(Claim claim) {
    int inputs = claim.law().inputs();
    int outputs = claim.law().outputs();
    BigDecimal[][] gain = new BigDecimal[inputs][outputs];
    Arrays.stream(gain).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
    BigDecimal common = BigDecimal.ONE;
    for (LinearLaw.Term term : claim.law().terms()) {
      BigDecimal top = atNyquist(term.numerator()).multiply(common);
      BigDecimal bottom =
          atNyquist(term.denominator()).multiply(term.integrates() ? TWO : BigDecimal.ONE);
      for (int i = 0; i < inputs; i++) {
        for (int j = 0; j < outputs; j++) {
          BigDecimal scaled =
              BigDecimal.valueOf(term.gain().get(i, j))
                  .multiply(BigDecimal.valueOf(claim.bounds().outputScales().get(j)));
          gain[i][j] = gain[i][j].multiply(bottom).add(scaled.multiply(top));
        }
      }
      common = common.multiply(bottom);
    }
    square = new BigDecimal[inputs][inputs];
    divisors = new BigDecimal[inputs];
    for (int i = 0; i < inputs; i++) {
      divisors[i] = common.multiply(BigDecimal.valueOf(claim.bounds().inputScales().get(i)));
      for (int j = 0; j <= i; j++) {
        square[i][j] = BigDecimal.ZERO;
        for (int k = 0; k < outputs; k++) {
          square[i][j] = square[i][j].add(gain[i][k].multiply(gain[j][k]));
        }
      }
    }
  }

  /** There g is 2. */
  private static BigDecimal atNyquist(double[] polynomial) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < polynomial.length; k++) {
      sum = sum.add(BigDecimal.valueOf(polynomial[k]).multiply(TWO.pow(k)));
    }
    return sum;
  }

  /** Whether bound² diag(divisors)² − N Nᵀ is positive semidefinite, by elimination. */
  boolean isAtMost(double bound) {
    int loops = divisors.length;
    BigDecimal[][] rest = new BigDecimal[loops][loops];
    for (int i = 0; i < loops; i++) {
      for (int j = 0; j <= i; j++) {
        rest[i][j] = square[i][j].negate();
      }
      rest[i][i] = rest[i][i].add(divisors[i].multiply(BigDecimal.valueOf(bound)).pow(2));
    }
    for (int k = 0; k < loops; k++) {
      int sign = rest[k][k].signum();
      if (sign < 0) {
        return false;
      }
      for (int i = k + 1; i < loops; i++) {
        if (sign == 0 && rest[i][k].signum() != 0) {
          return false;
        }
        for (int j = k + 1; j <= i && sign > 0; j++) {
          rest[i][j] = rest[i][j].multiply(rest[k][k]).subtract(rest[i][k].multiply(rest[j][k]));
        }
      }
    }
    return true;
  }

  /** The least bound of four digits that holds. It is positive, and may be infinite. */
  double least() {
    double trace = 0;
    for (int i = 0; i < divisors.length; i++) {
      trace += square[i][i].doubleValue() / divisors[i].pow(2).doubleValue();
    }
    if (!(trace < Double.POSITIVE_INFINITY)) {
      return Double.POSITIVE_INFINITY;
    }
    double high = Math.max(1.001 * Math.sqrt(trace), 1 / Response.LARGEST);
    double low = high / (1.002 * Math.sqrt(divisors.length));
    while (high > 1.00005 * low) {
      double middle = (low + high) / 2;
      if (isAtMost(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    double lower = Digits.roundedUp(low);
    return isAtMost(lower) ? lower : Digits.roundedUp(high);
  }
}
