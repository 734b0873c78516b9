package io.github.dualgain.loops.certificate;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Guarantee;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The claim that a PID keeps every plant of a region stable and within its bounds, at every
 * frequency, and all that the proof needs.
 *
 * @param model the plants that the measured data allow
 * @param pid the controller, as it is printed
 * @param bounds the peak of S and T, the noise gain, and the signals' scales
 * @param gamma γ, the bound on T ‖G S / (1 − z⁻¹)‖ between scaled signals, in output × time per
 *     input. Without integral action it bounds ‖G S‖, or is infinite and claims nothing.
 * @param caveats what the log showed against the assumptions, in sentences
 * @param bands a partition of the frequencies from 0 to π, in rising order
 * @param modelTime the model's sample time: the controller's, or for one loop a longer one
 * @param variants the other laws that a device may run, of which the same is claimed
 */
public record LoopCertificate(
    LoopModel model,
    Pid pid,
    LoopBounds bounds,
    double gamma,
    List<String> caveats,
    List<Band> bands,
    double modelTime,
    List<Variant> variants)
    implements Guarantee {
  /**
   * Another law, with its own proof.
   *
   * @param pid at the same sample time
   * @param bands as for the first law
   */
  public record Variant(Pid pid, List<Band> bands) {
    /** Copies the list. */
    public Variant {
      bands = List.copyOf(bands);
    }
  }

  /** For one law, at the model's sample time. The parameters are the record's. */
  public LoopCertificate(
      LoopModel model,
      Pid pid,
      LoopBounds bounds,
      double gamma,
      List<String> caveats,
      List<Band> bands) {
    this(model, pid, bounds, gamma, caveats, bands, pid.sampleTime(), List.of());
  }

  /**
   * The frequencies from the band before, or from 0, with the multipliers that serve for them all.
   *
   * @param upTo the highest frequency, in radians per sample; {@code Math.PI} stands for π
   * @param multipliers a λ &gt; 0 for each output: first for S, then for T, then for a finite γ
   */
  public record Band(double upTo, List<Double> multipliers) {
    /** Copies the list. */
    public Band {
      multipliers = List.copyOf(multipliers);
    }
  }

  /**
   * Copies the lists. It does not prove the claim: see {@link #holds}.
   *
   * @throws BadInputException if the parts are for different numbers of loops, or γ is not positive
   */
  public LoopCertificate {
    caveats = List.copyOf(caveats);
    bands = List.copyOf(bands);
    variants = List.copyOf(variants);
    requireSameLoops(model, pid, bounds);
    variants.forEach(variant -> requireSameLoops(model, variant.pid(), bounds));
    if (!(modelTime == pid.sampleTime() || (modelTime > pid.sampleTime() && model.loops() == 1))
        || variants.stream().anyMatch(variant -> variant.pid().sampleTime() != pid.sampleTime())) {
      throw new BadInputException(
          "The laws need one sample time, which is the model's or, for one loop, shorter.");
    }
    if (!(gamma > 0)) {
      throw new BadInputException("gamma must be positive, but is " + gamma + ".");
    }
  }

  /** 1 − δ. It is approximate: it holds for long logs, and the model's shape came from the data. */
  @Override
  public double probability() {
    return 1 - model.delta();
  }

  /** Proves the claim at every frequency, with a bound on every rounding error. */
  @Override
  public boolean holds() {
    return faults().isEmpty();
  }

  /** Runs the proof, and says in sentences what it could not prove. Empty if the claim holds. */
  public List<String> faults() {
    return Stream.concat(Stream.of(new Variant(pid, bands)), variants.stream())
        .flatMap(law -> LoopProof.faults(claim(law.pid()), law.bands()).stream())
        .distinct()
        .toList();
  }

  /** Every law that the claim is about, {@link #pid()} first. */
  public List<Pid> laws() {
    return Stream.concat(Stream.of(pid), variants.stream().map(Variant::pid)).toList();
  }

  /** The {@link #assumptions()}, and any of this certificate's own. */
  public List<String> allAssumptions() {
    List<String> all = new ArrayList<>(assumptions());
    if (modelTime > pid.sampleTime()) {
      all.add(
          "The log shows nothing above its own Nyquist frequency. The plant's gain there stays below its bound in the log's top octave.");
    }
    if (!variants.isEmpty()) {
      all.add(
          "The device has a backward, forward or trapezoid integral, and a backward or, under a filter, a trapezoid derivative. Each is proved.");
    }
    return List.copyOf(all);
  }

  Claim claim(Pid law) {
    return new Claim(
        model, LinearLaw.of(law), modelTime, bounds, gamma, law.sampleTime() / modelTime);
  }

  /**
   * The same claim with other caveats.
   *
   * @param sentences what the log showed against the assumptions
   */
  public LoopCertificate withCaveats(List<String> sentences) {
    return new LoopCertificate(model, pid, bounds, gamma, sentences, bands, modelTime, variants);
  }

  /** What the guarantee takes for granted, in sentences. */
  public static List<String> assumptions() {
    return List.of(
        "The plant is linear, does not change, and has the fitted order and dead time.",
        "The probability is approximate: it holds for long logs, and the model's shape was chosen from the same data.",
        "The controller runs at the sample time, and its output is applied as computed, without clipping.");
  }

  private static void requireSameLoops(LoopModel model, Pid pid, LoopBounds bounds) {
    if (pid.loops() != model.loops() || bounds.inputScales().size() != model.loops()) {
      throw new BadInputException(
          "The model has "
              + model.loops()
              + " loops, but the gains are for "
              + pid.loops()
              + " and the scales for "
              + bounds.inputScales().size()
              + ".");
    }
  }
}
