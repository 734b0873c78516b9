package io.github.dualgain.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.design.Attempts;
import io.github.dualgain.internal.design.Frame;
import io.github.dualgain.internal.design.GainSdp;
import io.github.dualgain.internal.design.ProbingSdp;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/** Refuses a target that cannot be reached, and works out what would do. */
final class Reach {
  /** The factors on the data that are tried before closing in. Each try may be a whole search. */
  private static final double[] FACTORS = {1, 4, 64, 16_384};

  private Reach() {}

  /** Refuses a target that no controller meets even on the estimate itself. */
  static void requireAboveNominal(Task task) {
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
  static void requireAboveScheduledFloor(Task task) {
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
  static RuntimeException noPlan(Task task, ProbingSdp.Kind kind, Attempts attempts) {
    int steps = task.exploration().steps();
    String target = "gamma " + Numbers.upper(task.target());
    List<String> crowded =
        Room.beyondLimits(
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
    ProbingSdp sdp = new ProbingSdp(task.brief(steps), kind);
    double share = task.exploration().share().orElse(1);
    OptionalDouble times =
        leastFactor(factor -> sdp.solve(share * factor, task.attempts()).isPresent());
    String advice =
        (times.isPresent()
                ? " It takes about "
                    + Numbers.about(steps * times.getAsDouble())
                    + " steps or more (exploration.steps)."
                : "")
            + (Room.isLimited(task)
                ? " Wider limits or a higher gamma would also help."
                : " A higher gamma would help.");
    if (!attempts.provedInfeasible()) {
      return new SolverFailureException(
          attempts.failure("plan for " + target + ", which may be too near the floor").getMessage()
              + advice);
    }
    return new UnreachableTargetException(
        (Room.isLimited(task) ? "No experiment of " : "No practical experiment of ")
            + steps
            + " steps reaches "
            + target
            + (Room.isLimited(task) ? " within the limits. " : ", so near the floor. ")
            + attempts.account()
            + advice);
  }

  /** What would turn a controller that missed its target into one that meets it. */
  static String afterMiss(Task task, Estimate last, double reached) {
    GainSdp sdp = new GainSdp(Frame.of(last, task.performance()));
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
                    task.attempts()));
    if (times.isPresent()) {
      return missed
          + "About "
          + Numbers.about(Math.ceil(unit * times.getAsDouble()))
          + " more steps of the same kind would reach it.";
    }
    return missed
        + "No practical number of such steps would reach it"
        + sdp.nominal()
            .minimum(task.attempts())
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

  private static String above(Task task, double floor) {
    return task.performance().weights().isPresent()
        ? "For Qp, Sp and Rp, gamma 1 is the specification itself, so relax it."
        : "Ask for a gamma above " + Numbers.upper(floor) + ".";
  }
}
