package io.github.dualgain.loops.certificate;

import io.github.dualgain.BadInputException;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import java.util.List;
import java.util.Optional;

/** Finds the certificate of a given PID. It needs no solver. */
public final class Certifier {
  /** A peak must be above 1. This is the least such number of four digits. */
  private static final double LEAST_PEAK = 1.001;

  private Certifier() {}

  /**
   * Proves that a PID keeps given bounds, with the least γ of four digits that can be proved.
   *
   * @param model the plants to cover; a radius of 0 covers the estimate alone
   * @param pid the controller, as it will be printed. Without integral action its γ is infinite.
   * @param bounds the peak, the noise gain and the signals' scales
   * @return a certificate that holds, with no caveats, or else what fails and where
   * @throws BadInputException if the three are for different numbers of loops
   */
  public static Certification certify(LoopModel model, Pid pid, LoopBounds bounds) {
    return search(unproved(model, pid, bounds), Level.given(bounds.peak()));
  }

  /**
   * Finds what can be proved of a PID: the least peak, noise gain and γ, each of four digits.
   *
   * @param model the plants to cover; a radius of 0 covers the estimate alone
   * @param pid the controller. Without integral action its γ is infinite.
   * @param inputScales a positive value for each input, in its own unit; 1 for one loop
   * @param outputScales the same for each output
   * @return a certificate that holds, or else why stability cannot be proved
   * @throws BadInputException if these are for different numbers of loops
   */
  public static Certification leastPeak(
      LoopModel model, Pid pid, List<Double> inputScales, List<Double> outputScales) {
    Claim open =
        unproved(model, pid, new LoopBounds(LEAST_PEAK, 1, inputScales, outputScales)).claim();
    double noiseGain = Math.min(new NoiseGain(open).least(), Double.MAX_VALUE);
    return search(
        unproved(model, pid, open.with(LEAST_PEAK, noiseGain, 1).bounds()),
        Level.atLeast(LEAST_PEAK));
  }

  private static LoopCertificate unproved(LoopModel model, Pid pid, LoopBounds bounds) {
    return new LoopCertificate(model, pid, bounds, Double.POSITIVE_INFINITY, List.of(), List.of());
  }

  private static Certification search(LoopCertificate wanted, Level peak) {
    ProofSearch found = ProofSearch.of(wanted.claim(), peak);
    return new Certification(
        found.violations().isEmpty()
            ? Optional.of(
                new LoopCertificate(
                    wanted.model(),
                    wanted.pid(),
                    found.claim().bounds(),
                    found.claim().gamma(),
                    List.of(),
                    found.bands()))
            : Optional.empty(),
        found.violations());
  }
}
