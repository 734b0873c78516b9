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
    return search(
        unproved(model, pid.sampleTime(), List.of(pid), bounds, Double.POSITIVE_INFINITY),
        Level.given(bounds.peak()));
  }

  /**
   * The same for each law that a device may run, with one γ for all. Without integral action, that
   * is the gain from the load itself.
   *
   * @param modelTime the model's sample time: the laws', or for one loop a longer one
   * @param laws at least one
   */
  public static Certification certify(
      LoopModel model, double modelTime, List<Pid> laws, LoopBounds bounds) {
    return search(
        unproved(model, modelTime, laws, bounds, Double.MAX_VALUE), Level.given(bounds.peak()));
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
    return leastPeak(
        model, pid.sampleTime(), pid, new LoopBounds(LEAST_PEAK, 1, inputScales, outputScales));
  }

  /**
   * The same for a controller that may be faster than the model.
   *
   * @param modelTime the model's sample time
   * @param scales only its scales count
   */
  public static Certification leastPeak(
      LoopModel model, double modelTime, Pid pid, LoopBounds scales) {
    Claim open =
        unproved(model, modelTime, List.of(pid), scales, Double.POSITIVE_INFINITY).claim(pid);
    double noiseGain = Math.min(new NoiseGain(open).least(), Double.MAX_VALUE);
    return search(
        unproved(
            model,
            modelTime,
            List.of(pid),
            open.with(LEAST_PEAK, noiseGain, 1).bounds(),
            Double.POSITIVE_INFINITY),
        Level.atLeast(LEAST_PEAK));
  }

  private static LoopCertificate unproved(
      LoopModel model, double modelTime, List<Pid> laws, LoopBounds bounds, double gamma) {
    return new LoopCertificate(
        model,
        laws.get(0),
        bounds,
        gamma,
        List.of(),
        List.of(),
        modelTime,
        laws.stream().skip(1).map(law -> new LoopCertificate.Variant(law, List.of())).toList());
  }

  private static Certification search(LoopCertificate wanted, Level peak) {
    List<LoopCertificate.Variant> proved = new ArrayList<>();
    LoopBounds bounds = wanted.bounds();
    double gamma = 0;
    for (Pid law : wanted.laws()) {
      ProofSearch found = ProofSearch.of(wanted.claim(law), peak);
      if (!found.violations().isEmpty()) {
        return new Certification(Optional.empty(), found.violations());
      }
      proved.add(new LoopCertificate.Variant(law, found.bands()));
      bounds = found.claim().bounds();
      gamma = Math.max(gamma, found.claim().gamma());
    }
    return new Certification(
        Optional.of(
            new LoopCertificate(
                wanted.model(),
                wanted.pid(),
                bounds,
                gamma,
                List.of(),
                proved.get(0).bands(),
                wanted.modelTime(),
                proved.subList(1, proved.size()))),
        List.of());
  }
}
