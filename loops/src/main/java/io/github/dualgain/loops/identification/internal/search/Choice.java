package io.github.dualgain.loops.identification.internal.search;

import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.model.OutputModel;
import java.util.List;

/**
 * The region that was chosen for one output, and what else the log allows.
 *
 * @param rivals estimates of other shapes that fit about as well or better, for scaled signals
 * @param doubts what leaves even the loop's stability open
 * @param lead by how much the best shape's score is lower than that of the chosen one
 * @param tones the frequencies of steady sines in the noise, in radians per sample
 */
public record Choice(
    Region region, List<OutputModel> rivals, List<Doubt> doubts, double lead, List<Double> tones) {
  /** A region that was not searched for. */
  public static Choice of(Region region) {
    return new Choice(region, List.of(), List.of(), 0, List.of());
  }

  /**
   * A plant that fits as well, and that the same gains cannot hold.
   *
   * @param lag its first lag
   */
  public record Doubt(Kind kind, int lag) {}

  /** How that plant differs. */
  public enum Kind {
    OTHER_SIGN,
    NO_STEADY_GAIN,
    LONG_DEAD_TIME,
    AGAINST_GIVEN_SIGN
  }
}
