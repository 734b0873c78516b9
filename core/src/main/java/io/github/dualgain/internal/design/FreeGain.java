package io.github.dualgain.internal.design;

import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.model.DesignModel;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the experiment's gain Ke as well as Σ.
 *
 * <p>The estimate's stationary covariances of φ, over all Ke and Σ, form a convex set. So the one
 * that meets the target at the least nominal cost is an SDP, and every blend of it with the plan
 * around K₀ meets the target too. A blend is kept only if it is robustly stable and its worst cost
 * is lower.
 */
public final class FreeGain {
  private static final double[] BLENDS = {1, 0.7, 0.4};

  private FreeGain() {}

  /** The given plan, which {@link ProbingSdp} made at this share, or a cheaper one. */
  public static Probe improve(Brief brief, double share, Probe fixed, Attempts attempts) {
    Frame frame = brief.frame();
    DesignModel model = frame.model();
    StepCost cost = new StepCost(frame, brief.weights());
    Forecast forecast = new Forecast(frame, brief.gain());
    Expression expected =
        forecast.covariance(
            Variable.symmetric("U", model.inputs()),
            Variable.full("Y", model.inputs(), model.states()));
    Expression dBar =
        constant("D₀", model.information()).plus(expected.times(share * brief.stepsPerConstant()));
    Lmi performance =
        frame
            .atTarget()
            .build(
                "performance",
                Variable.symmetric("N", model.states()),
                Variable.full("M", model.inputs(), model.states()),
                Variable.scalar("ν"),
                List.of(
                    ProbingSdp.remaining(model, dBar)
                        .scaledFor(forecast.typicalInformation(brief.steps()))));
    Optional<Matrix> free =
        attempts
            .solve(
                LmiProblem.minimise(cost.of(expected))
                    .withMargin(Posed.MARGIN)
                    .subjectTo(Lmi.positiveDefinite("Ξ", expected), performance)
                    .subjectTo(forecast.within(brief.limits(), expected)))
            .map(point -> Linear.symmetrise(point.value(expected)));

    Matrix around = frame.scaledCovariance(forecast.covariance(fixed.covariance()));
    Probe best = fixed;
    for (int k = 0; k < BLENDS.length && free.isPresent(); k++) {
      Matrix blend = free.get().times(BLENDS[k]).plus(around.times(1 - BLENDS[k]));
      Optional<Probe> candidate = realise(brief, share, blend, fixed, attempts);
      if (candidate.isPresent() && candidate.get().cost() < best.cost()) {
        best = candidate.get();
      } else if (best.cost() < fixed.cost()) {
        break;
      }
    }
    return best;
  }

  /**
   * The Ke = Ξux Ξxx⁻¹ and Σ = Ξuu − Ke Ξxu that give the covariance Ξ, if Ke is robustly stable.
   */
  private static Optional<Probe> realise(
      Brief brief, double share, Matrix covariance, Probe fixed, Attempts attempts) {
    Frame frame = brief.frame();
    int n = frame.model().states();
    int m = frame.model().inputs();
    Matrix states = covariance.block(0, 0, n, n);
    Matrix scaledGain = covariance.block(n, 0, m, n).times(Linear.inverseDefinite(states));
    Matrix gain = frame.plainGain(scaledGain);
    Matrix probing =
        frame.plainProbing(covariance.block(n, n, m, m).minus(Linear.sandwich(scaledGain, states)));
    Matrix dBar =
        frame.plainCovariance(
            frame.model().information().plus(covariance.times(share * brief.stepsPerConstant())));
    return new StepCost(frame, brief.weights())
        .of(gain, probing)
        .solve(attempts)
        .map(
            cost ->
                new Probe(
                    gain,
                    probing,
                    cost,
                    cost,
                    dBar,
                    Optional.empty(),
                    Optional.empty(),
                    fixed.source()));
  }
}
