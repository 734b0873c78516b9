package io.github.dualgain.identification.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.internal.Numbers;
import java.util.OptionalDouble;

/** Holds several logs to one sample time: that of the first which tells it. */
public final class SampleTimes {
  private static final double TOLERANCE = 0.05;

  private String firstSource = "";
  private OptionalDouble common = OptionalDouble.empty();

  /** Starts with no logs. */
  public SampleTimes() {}

  /** Refuses what cannot be a sample time. */
  public static void requireValid(double sampleTime) {
    if (!(sampleTime > 0 && Double.isFinite(sampleTime))) {
      throw new BadInputException("The sample time is " + sampleTime + ". It must be positive.");
    }
  }

  /** Whether both are known, and too far apart for one model. */
  public static boolean differ(OptionalDouble one, OptionalDouble other) {
    double ratio = one.orElse(Double.NaN) / other.orElse(Double.NaN);
    return Math.max(ratio, 1 / ratio) > 1 + TOLERANCE;
  }

  /** Takes one more log's sample time, and refuses one that differs by more than 5%. */
  public void add(String source, OptionalDouble sampleTime) {
    if (common.isEmpty()) {
      firstSource = source;
      common = sampleTime;
    } else if (differ(common, sampleTime)) {
      throw new BadInputException(
          "The sample time is "
              + Numbers.brief(common.getAsDouble())
              + " in "
              + firstSource
              + " but "
              + Numbers.brief(sampleTime.getAsDouble())
              + " in "
              + source
              + ", and one model cannot fit both. Leave one out, or resample it.");
    }
  }

  /** The sample time, if any log told it. */
  public OptionalDouble common() {
    return common;
  }
}
