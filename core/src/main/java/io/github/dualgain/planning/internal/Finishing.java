package io.github.dualgain.planning.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.internal.diagnostics.Caveats;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Plant;
import io.github.dualgain.paper.UncertaintySets;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.internal.sdp.GainSdp;
import io.github.dualgain.planning.internal.sdp.RiccatiProof;
import io.github.dualgain.planning.internal.sdp.SdpQuery;
import io.github.dualgain.planning.internal.sdp.SolverFrame;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Turns the measured data into certificates. No forecast enters them. */
public final class Finishing {

  /** A sensitivity peak above this earns a warning. */
  private static final double HIGH_PEAK = 2;

  private final PlanContext task;
  private final Design design;
  private final Estimate last;
  private final SolverFrame frame;

  public Finishing(PlanContext task, Design design, Estimate last) {
    this.task = task;
    this.design = design;
    this.last = last;
    frame = task.frame().with(last);
  }

  /**
   * {@link Controller#succeeded()}, from the same SDPs, each stopped once its answer is certain.
   */
  public boolean succeeds() {
    GainSdp sdp = new GainSdp(frame);
    if (design.finish() != Design.Finish.SCHEDULED
        && sdp.meetsTarget(sdp.design(), task.session())) {
      return true;
    }
    return ownAnalysis(sdp).filter(query -> sdp.meetsTarget(query, task.session())).isPresent();
  }

  /** True only if {@link #succeeds} is, at far less cost. */
  public boolean succeedsBy(RiccatiProof quick) {
    return design.finish() == Design.Finish.SCHEDULED
        ? newGain().isPresent()
            && quick.scheduleMeets(frame, design.schedule().orElseThrow())
            && regionsAgree()
        : quick.redesignMeets(frame);
  }

  /** The quick proof for experiments that resemble this one. */
  public Optional<RiccatiProof> quickProof() {
    GainSdp sdp = new GainSdp(frame);
    return (design.finish() == Design.Finish.SCHEDULED
            ? ownAnalysis(sdp)
            : Optional.of(sdp.design()))
        .flatMap(query -> query.solve(task.session()))
        .map(typical -> new RiccatiProof(task.frame(), typical));
  }

  /**
   * Both controllers at their smallest γ, each proved in exact arithmetic. The notes on how the
   * experiment went join the warnings.
   */
  public Controller controller(List<String> notes) {
    // The data may have moved the estimate far from the one that the plan's frame was made for.
    SolverFrame fresh = SolverFrame.of(last, task.performance());
    GainSdp sdp = new GainSdp(fresh);
    SolverSession session = task.session();
    Optional<Certificate> redesigned = sdp.design().solve(session, Certificate::holds);
    Optional<Matrix> newGain = newGain();
    Optional<Certificate> own =
        ownAnalysis(new GainSdp(frame))
            .flatMap(query -> query.solve(task.session(), Certificate::holds));
    Optional<Certificate> alone =
        newGain.flatMap(gain -> sdp.analysis(gain).solve(task.session(), Certificate::holds));
    Optional<Certificate> scheduled = better(alone, own);

    boolean asScheduled = design.finish() == Design.Finish.SCHEDULED;
    Certificate result =
        (asScheduled && meets(scheduled) ? scheduled : better(redesigned, scheduled))
            .orElseThrow(
                () ->
                    new UnreachableTargetException(
                        Reachability.whyNoController(fresh, session, task.services().solver())));
    return new Controller(
        result,
        redesigned,
        newGain,
        scheduled,
        task.estimate(),
        last,
        asScheduled ? meets(own) : result.gamma() <= task.target(),
        forecastRatio(),
        Stream.of(
                notes,
                warnings(result, fresh, asScheduled && !meets(scheduled)),
                displaced(result, redesigned))
            .flatMap(List::stream)
            .toList());
  }

  private Optional<Matrix> newGain() {
    return design.schedule().flatMap(schedule -> schedule.newGain(task.estimate(), last));
  }

  /**
   * K_new's own certificate. It would be empty talk if no plant were in both regions, so that is
   * ruled out.
   */
  private Optional<SdpQuery<Certificate>> ownAnalysis(GainSdp sdp) {
    return newGain()
        .filter(gain -> regionsAgree())
        .map(gain -> sdp.scheduledAnalysis(task.frame(), design.schedule().orElseThrow(), gain));
  }

  private boolean regionsAgree() {
    return UncertaintySets.of(task.estimate(), last).areCompatible();
  }

  private boolean meets(Optional<Certificate> certificate) {
    return certificate.filter(found -> found.gamma() <= task.target()).isPresent();
  }

  /**
   * The one with the lower γ. Within the solver's accuracy, the first, unless only the second meets
   * the target.
   */
  private Optional<Certificate> better(Optional<Certificate> first, Optional<Certificate> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.or(() -> second);
    }
    return second.get().gamma() < first.get().gamma() * (1 - 1e-5)
            || (meets(second) && !meets(first))
        ? second
        : first;
  }

  /** The smallest eigenvalue of D̄⁻¹ D_T. */
  private OptionalDouble forecastRatio() {
    return design.forecast().stream()
        .filter(forecast -> Linear.cholesky(forecast).isPresent())
        .map(forecast -> Linear.sandwich(Linear.whitener(forecast), last.information()))
        .mapToDouble(ratio -> Linear.eigenvalues(ratio)[0])
        .findFirst();
  }

  /** Says so if K_new is the result although the redesign has the stronger claim in some way. */
  private static List<String> displaced(Certificate result, Optional<Certificate> redesigned) {
    return redesigned
        .filter(other -> !other.gain().equals(result.gain()))
        .filter(
            other ->
                other.gamma() < result.gamma() * (1 - 1e-3)
                    || other.probability() > result.probability())
        .map(
            other ->
                "The result is K_new, with gamma "
                    + Numbers.upper(result.gamma())
                    + " and probability "
                    + Numbers.brief(100 * result.probability())
                    + "%. The redesigned controller has gamma "
                    + Numbers.upper(other.gamma())
                    + " and probability "
                    + Numbers.brief(100 * other.probability())
                    + "%. If the controller need not be fixed in advance, you can take that one: controllers.redesigned.")
        .stream()
        .toList();
  }

  private List<String> warnings(Certificate result, SolverFrame fresh, boolean scheduleMissed) {
    List<String> warnings = new ArrayList<>(last.warnings());
    if (!regionsAgree()) {
      warnings.add(Caveats.CHANGED_PLANT.message());
    }
    double peak = ClosedLoop.sensitivityPeak(Plant.estimated(last), result.gain());
    if (peak > HIGH_PEAK) {
      warnings.add(
          "The sensitivity peak at the inputs is "
              + Numbers.brief(peak, 3)
              + ", above 2, so a small lag or dead time that the model lacks could make the loop unstable."
              + " Weight the inputs more, in performance.D or exploration.R.");
    }
    List<String> clipped = LimitCheck.clippedInputs(fresh, task.limits(), result.gain());
    if (!clipped.isEmpty()) {
      warnings.add(
          "Under this controller, three standard deviations of "
              + String.join(" and ", clipped)
              + " do not fit within the limits, and the guarantee does not cover clipping. Weight the input more in performance.D, or move the set point.");
    }
    if (scheduleMissed && result.gamma() <= task.target()) {
      warnings.add(
          "The scheduled controller missed the target, so the result is the redesigned one.");
    }
    if (design.steps() > 0 && last.samples() == task.estimate().samples()) {
      warnings.add(
          "The experiment added no step, so the controller rests on the first data alone.");
    }
    return warnings;
  }
}
