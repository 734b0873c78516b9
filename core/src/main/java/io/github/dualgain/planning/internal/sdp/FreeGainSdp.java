package io.github.dualgain.planning.internal.sdp;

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
public final class FreeGainSdp {
  private static final double[] BLENDS = {1, 0.7, 0.4};

  private FreeGainSdp() {}

  /** The given plan, which {@link ProbingSdp} made at this share, or a cheaper one. */
  public static ProbingDesign improve(
      ExperimentSpec spec, double share, ProbingDesign fixed, SolverSession session) {
    SolverFrame frame = spec.frame();
    DesignModel model = frame.model();
    StepCost cost = new StepCost(frame, spec.weights());
    Forecast forecast = new Forecast(frame, spec.gain());
    Expression expected =
        forecast.covariance(
            Variable.symmetric("U", model.inputs()),
            Variable.full("Y", model.inputs(), model.states()));
    Expression dBar =
        constant("D₀", model.information()).plus(expected.times(share * spec.stepsPerConstant()));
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
                        .scaledFor(forecast.typicalInformation(spec.steps()))));
    Optional<Matrix> free =
        session
            .solve(
                LmiProblem.minimise(cost.of(expected))
                    .withMargin(SdpQuery.MARGIN)
                    .subjectTo(Lmi.positiveDefinite("Ξ", expected), performance)
                    .subjectTo(forecast.within(spec.limits(), expected)))
            .map(point -> Linear.symmetrise(point.value(expected)));

    Matrix around = frame.scaledCovariance(forecast.covariance(fixed.covariance()));
    ProbingDesign best = fixed;
    for (int k = 0; k < BLENDS.length && free.isPresent(); k++) {
      Matrix blend = free.get().times(BLENDS[k]).plus(around.times(1 - BLENDS[k]));
      Optional<ProbingDesign> candidate = realise(spec, share, blend, fixed, session);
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
  private static Optional<ProbingDesign> realise(
      ExperimentSpec spec,
      double share,
      Matrix covariance,
      ProbingDesign fixed,
      SolverSession session) {
    SolverFrame frame = spec.frame();
    int n = frame.model().states();
    int m = frame.model().inputs();
    Matrix states = covariance.block(0, 0, n, n);
    Matrix scaledGain = covariance.block(n, 0, m, n).times(Linear.inverseDefinite(states));
    Matrix gain = frame.plainGain(scaledGain);
    Matrix probing =
        frame.plainProbing(covariance.block(n, n, m, m).minus(Linear.sandwich(scaledGain, states)));
    Matrix dBar =
        frame.plainCovariance(
            frame.model().information().plus(covariance.times(share * spec.stepsPerConstant())));
    return new StepCost(frame, spec.weights())
        .of(gain, probing)
        .solve(session)
        .map(
            cost ->
                new ProbingDesign(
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
