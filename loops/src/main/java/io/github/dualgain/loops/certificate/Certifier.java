package io.github.dualgain.loops.certificate;

import io.github.dualgain.BadInputException;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import java.util.ArrayList;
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
    LoopCertificate.requireSameLoops(model, pid, bounds);
    return search(model, pid, bounds, Level.given(bounds.peak()));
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
    LoopCertificate.requireSameLoops(
        model, pid, new LoopBounds(LEAST_PEAK, 1, inputScales, outputScales));
    double noiseGain = new NoiseGain(pid, inputScales, outputScales).least();
    LoopBounds bounds =
        new LoopBounds(
            LEAST_PEAK, Math.min(noiseGain, Double.MAX_VALUE), inputScales, outputScales);
    return search(model, pid, bounds, Level.atLeast(LEAST_PEAK));
  }

  private static Certification search(LoopModel model, Pid pid, LoopBounds bounds, Level peak) {
    List<Double> inputScales = bounds.inputScales();
    List<Double> outputScales = bounds.outputScales();
    LoopEquations equations = new LoopEquations(model, pid, inputScales, outputScales);
    BandSearch search = new BandSearch(equations, peak);
    Optional<List<Interval>> partition = Stability.prove(equations);
    List<Violation> violations = new ArrayList<>();
    if (partition.isPresent()) {
      violations.addAll(search.run(partition.get()));
    } else {
      violations.add(new Violation(Requirement.STABILITY, 0, Double.POSITIVE_INFINITY));
    }
    NoiseGain noise = new NoiseGain(pid, inputScales, outputScales);
    if (!noise.isAtMost(bounds.noiseGain())) {
      violations.add(new Violation(Requirement.NOISE_GAIN, Math.PI, noise.least()));
    }
    if (!violations.isEmpty()) {
      return new Certification(Optional.empty(), violations);
    }
    LoopBounds kept = new LoopBounds(peak.bound(), bounds.noiseGain(), inputScales, outputScales);
    LoopCertificate certificate =
        new LoopCertificate(model, pid, kept, search.gamma(), List.of(), search.bands());
    List<String> faults = certificate.faults();
    if (!faults.isEmpty()) {
      throw new IllegalStateException("A certificate that was found fails its proof: " + faults);
    }
    return new Certification(Optional.of(certificate), List.of());
  }
}
