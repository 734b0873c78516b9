package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.model.Pid;
import java.math.BigDecimal;
import java.util.List;

/**
 * The norm of K(−1) = Kp + Ki T / 2 + 2 Kd / (T + 2 Tf) between scaled signals, in exact arithmetic
 * on the numbers as they are printed.
 */
final class NoiseGain {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  /** N Nᵀ, where N is K(−1) times the output scales and 2 (T + 2 Tf). */
  private final BigDecimal[][] square;

  /** The input scales times 2 (T + 2 Tf). */
  private final BigDecimal[] divisors;

  NoiseGain(Pid pid, List<Double> inputScales, List<Double> outputScales) {
    int loops = pid.loops();
    BigDecimal period = BigDecimal.valueOf(pid.sampleTime());
    BigDecimal filter = period.add(TWO.multiply(BigDecimal.valueOf(pid.filterTime())));
    BigDecimal[][] gain = new BigDecimal[loops][loops];
    square = new BigDecimal[loops][loops];
    divisors = new BigDecimal[loops];
    for (int i = 0; i < loops; i++) {
      divisors[i] = TWO.multiply(filter).multiply(BigDecimal.valueOf(inputScales.get(i)));
      for (int j = 0; j < loops; j++) {
        gain[i][j] =
            TWO.multiply(BigDecimal.valueOf(pid.kp().get(i, j)))
                .add(period.multiply(BigDecimal.valueOf(pid.ki().get(i, j))))
                .multiply(filter)
                .add(TWO.pow(2).multiply(BigDecimal.valueOf(pid.kd().get(i, j))))
                .multiply(BigDecimal.valueOf(outputScales.get(j)));
      }
      for (int j = 0; j <= i; j++) {
        square[i][j] = BigDecimal.ZERO;
        for (int k = 0; k < loops; k++) {
          square[i][j] = square[i][j].add(gain[i][k].multiply(gain[j][k]));
        }
      }
    }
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
