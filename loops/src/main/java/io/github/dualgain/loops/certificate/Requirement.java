package io.github.dualgain.loops.certificate;

import java.util.List;

/** What a certificate claims for every plant of its region. */
public enum Requirement {
  /** The loop is stable. */
  STABILITY("stability"),
  /** The gain S from a load to the plant's input stays within the peak. */
  SENSITIVITY("the sensitivity"),
  /** The gain T from a load to the controller's output stays within the peak. */
  COMPLEMENTARY_SENSITIVITY("the complementary sensitivity"),
  /** The gain from a load's changes to the outputs stays within γ. */
  LOAD_RESPONSE("the response to a load"),
  /** The controller's gain at the Nyquist frequency stays within the noise gain. */
  NOISE_GAIN("the noise gain");

  private final String words;

  Requirement(String words) {
    this.words = words;
  }

  /** Those that are proved band by band, in the order of a band's multipliers. */
  static List<Requirement> inBands(boolean withGamma) {
    return withGamma
        ? List.of(SENSITIVITY, COMPLEMENTARY_SENSITIVITY, LOAD_RESPONSE)
        : List.of(SENSITIVITY, COMPLEMENTARY_SENSITIVITY);
  }

  String words() {
    return words;
  }
}
