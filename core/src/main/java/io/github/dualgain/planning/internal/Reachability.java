package io.github.dualgain.planning.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.planning.Prospects;
import io.github.dualgain.planning.internal.sdp.GainSdp;
import io.github.dualgain.planning.internal.sdp.ProbingSdp;
import io.github.dualgain.planning.internal.sdp.SolverFrame;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import io.github.dualgain.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/** Finds which targets can be reached, refuses the others, and works out what would do. */
public final class Reachability {
  /** The factors on the data that are tried before closing in. Each try may be a whole search. */
  private static final double[] FACTORS = {1, 4, 64, 16_384};

  /** Above this share of the data that stability needs, γ is too large for a solver to find. */
  private static final double BARELY = 0.9;

  private Reachability() {}

  /** The three values of γ that frame what an experiment can do. */
  public static Prospects prospects(SolverFrame frame, Solver solver) {
    GainSdp sdp = new GainSdp(frame);
    SolverSession session = new SolverSession(solver);
    Optional<Double> now = sdp.design().minimum(session).map(Certificate::gamma);
    List<String> warnings =
        now.isPresent() ? List.of() : List.of(whyNoController(frame, session, solver));
    Optional<Double> floor = sdp.scheduledFloor().minimum(session);
    Optional<Double> nominal = sdp.nominal().minimum(session);
    if (now.isPresent() && (floor.isEmpty() || nominal.isEmpty())) {
      throw session.failure("find how low gamma could go");
    }
    return new Prospects(unbox(now), unbox(floor), unbox(nominal), warnings);
  }

  /** Says how much more data a robust controller needs; throws if the solver is to blame. */
  static String whyNoController(SolverFrame frame, SolverSession failed, Solver solver) {
    SolverSession session = new SolverSession(solver);
    Optional<Double> times = new GainSdp(frame).dataNeeded().minimum(session);
    if (times.isEmpty() && session.provedInfeasible()) {
      return "No feedback stabilises even the estimate: it has an unstable mode that the inputs do not reach."
          + " Check data.inputs, and record more data with the inputs varied.";
    }
    if (times.isEmpty() && failed.provedInfeasible()) {
      return "The data are too poor for any robust controller, and the solver could not tell how much more is needed."
          + " Record far more data, with larger input moves.";
    }
    if (times.isEmpty() || times.get() < BARELY) {
      throw failed.failure("design a robust controller");
    }
    double factor = Math.max(times.get(), 1.1);
    return "The data are too poor for any robust controller. About "
        + Numbers.about(factor)
        + " times as much data of the same kind is needed, or "
        + Numbers.about(factor * frame.estimate().samples())
        + " steps in all. Larger input moves need fewer.";
  }

  static OptionalDouble unbox(Optional<Double> value) {
    return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  /** Refuses a target that no controller meets even on the estimate itself. */
  public static void requireAboveNominal(PlanContext task) {
    double nominal = task.prospects().gammaNominal().orElseThrow();
    if (task.target() <= nominal) {
      throw new UnreachableTargetException(
          "No experiment can reach gamma "
              + Numbers.upper(task.target())
              + ": even if the estimate were exact, the floor would be "
              + Numbers.upper(nominal)
              + ". "
              + above(task, nominal));
    }
  }

  /** Refuses a target that no controller scheduled now can meet. */
  public static void requireAboveScheduledFloor(PlanContext task) {
    double floor = task.prospects().gammaScheduledFloor().orElseThrow();
    double nominal = task.prospects().gammaNominal().orElseThrow();
    if (task.target() <= floor) {
      throw new UnreachableTargetException(
          "Strategy "
              + task.exploration().strategy().name()
              + " cannot reach gamma "
              + Numbers.upper(task.target())
              + ": even with endless data, the floor of its scheduled controller is "
              + Numbers.upper(floor)
              + (task.estimate().confidence() == Confidence.CHI_SQUARED
                  ? " under the wider chi-squared bound. "
                  : ". ")
              + above(task, floor)
              + " Strategy redesign reaches toward "
              + Numbers.upper(nominal)
              + ".");
    }
  }

  /** Why an SDP gave no plan although the target is above the floor: the limits, or the solver. */
  public static RuntimeException noPlan(
      PlanContext task, ProbingSdp.Kind kind, SolverSession session) {
    int steps = task.exploration().steps();
    String target = "gamma " + Numbers.upper(task.target());
    List<String> crowded =
        LimitCheck.beyondLimits(
            task,
            task.robustLqr().gain(),
            Matrix.zeros(task.estimate().inputs(), task.estimate().inputs()));
    if (!crowded.isEmpty()) {
      return new UnreachableTargetException(
          "Even with no probing, the noise takes "
              + String.join(" and ", crowded)
              + " too near the limits. Widen them, move the set point, or weight that signal more in exploration.Q or exploration.R.");
    }
    // Steps and share enter only as their product, so a share above 1 stands for more steps.
    ProbingSdp sdp = new ProbingSdp(task.spec(steps), kind);
    double share = task.exploration().share().orElse(1);
    OptionalDouble times =
        leastFactor(factor -> sdp.solve(share * factor, task.session()).isPresent());
    String advice =
        (times.isPresent()
                ? " It takes about "
                    + Numbers.about(steps * times.getAsDouble())
                    + " steps or more (exploration.steps)."
                : "")
            + (LimitCheck.isLimited(task)
                ? " Wider limits or a higher gamma would also help."
                : " A higher gamma would help.");
    if (!session.provedInfeasible()) {
      return new SolverFailureException(
          session.failure("plan for " + target + ", which may be too near the floor").getMessage()
              + advice);
    }
    return new UnreachableTargetException(
        (LimitCheck.isLimited(task) ? "No experiment of " : "No practical experiment of ")
            + steps
            + " steps reaches "
            + target
            + (LimitCheck.isLimited(task) ? " within the limits. " : ", so near the floor. ")
            + session.account()
            + advice);
  }

  /** What would turn a controller that missed its target into one that meets it. */
  public static String afterMiss(PlanContext task, Estimate last, double reached) {
    GainSdp sdp = new GainSdp(SolverFrame.of(last, task.performance()));
    String missed =
        "The data certify gamma "
            + Numbers.upper(reached)
            + ", above the target "
            + Numbers.upper(task.target())
            + ". ";
    double gained = (double) (last.samples() - task.estimate().samples());
    Matrix added =
        last.information()
            .minus(
                task.estimate()
                    .information()
                    .times(task.estimate().confidenceConstant() / last.confidenceConstant()));
    Matrix each =
        gained > 0 ? added.times(1 / gained) : last.information().times(1.0 / last.samples());
    double unit = Math.max(1, (gained > 0 ? gained : (double) last.samples()) / 64);
    OptionalDouble times =
        leastFactor(
            factor ->
                sdp.meetsTarget(
                    sdp.designWith(last.information().plus(each.times(unit * factor))),
                    task.session()));
    if (times.isPresent()) {
      return missed
          + "About "
          + Numbers.about(Math.ceil(unit * times.getAsDouble()))
          + " more steps of the same kind would reach it.";
    }
    return missed
        + "No practical number of such steps would reach it"
        + sdp.nominal()
            .minimum(task.session())
            .map(
                floor ->
                    floor < task.target()
                        ? ", but another experiment could. Plan again from all the data."
                        : ": if the new estimate were exact, the floor would be "
                            + Numbers.upper(floor)
                            + ". "
                            + above(task, floor))
            .orElse(". Ask for a higher gamma, or plan again.");
  }

  /** The least factor from 1 up that is enough, to about 10%; empty if 16,384 is not. */
  private static OptionalDouble leastFactor(DoublePredicate enough) {
    double tooSmall = 1;
    for (double factor : FACTORS) {
      if (enough.test(factor)) {
        double least = factor;
        for (double step = Math.sqrt(factor / tooSmall); step > 1.05; step = Math.sqrt(step)) {
          least /= enough.test(least / step) ? step : 1;
        }
        return OptionalDouble.of(least);
      }
      tooSmall = factor;
    }
    return OptionalDouble.empty();
  }

  private static String above(PlanContext task, double floor) {
    return task.performance().weights().isPresent()
        ? "For Qp, Sp and Rp, gamma 1 is the specification itself, so relax it."
        : "Ask for a gamma above " + Numbers.upper(floor) + ".";
  }
}
