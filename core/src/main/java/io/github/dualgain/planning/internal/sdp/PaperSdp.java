package io.github.dualgain.planning.internal.sdp;

import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Parameter;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;
import io.github.dualgain.paper.PaperLmis;
import io.github.dualgain.paper.PaperScalars;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The design problem of the paper's Algorithm 1: as printed, and reduced to one scalar. */
public final class PaperSdp {
  private final ExperimentSpec spec;
  private final SolverFrame frame;
  private final DesignModel model;
  private final StepCost cost;
  private final Variable w;
  private final Variable z;
  private final Variable sigma;
  private final Variable n;
  private final Variable m;
  private final Expression forecast;
  private final Matrix typical;

  /** Declares the variables that both forms share. */
  public PaperSdp(ExperimentSpec spec) {
    this.spec = spec;
    frame = spec.frame();
    model = frame.model();
    cost = new StepCost(frame, spec.weights());
    w = Variable.symmetric("W", model.states());
    z = Variable.full("Z", model.states(), model.inputs());
    sigma = Variable.symmetric("Σ", model.inputs());
    n = Variable.symmetric("N", model.states());
    m = Variable.full("M", model.inputs(), model.states());
    forecast = PaperLmis.forecast(model, spec.steps(), frame.scaledGain(spec.gain()), z, w, sigma);
    typical = new Forecast(frame, spec.gain()).typicalInformation(spec.steps());
  }

  /**
   * The printed problem at four given scalars: minimise tr Y subject to S1, Se, S2, S3 and the
   * bound on D̄.
   */
  public SdpQuery<ProbingDesign> printed(PaperScalars scalars) {
    int size = model.states() + model.inputs();
    Variable y = Variable.symmetric("Y", size);
    Variable ks = Variable.full("Ks", model.inputs(), model.channels());
    // Only the scale of the variables and of the rows differs from the paper.
    Expression ds = Variable.symmetric("Ds", size).between(Linear.factor(model.information()));
    Expression dBar = Variable.symmetric("D̄", size).between(Linear.factor(typical));
    Matrix first = Linear.whitener(model.information());
    Matrix last = Linear.whitener(typical);
    double lambdaS = scalars.lambdaS() / frame.multiplierUnit();
    double lambdaU = scalars.lambdaU() / frame.multiplierUnit();
    Performance target = frame.output().withGamma(frame.scaledGamma(frame.target()));
    Lmi s2 = PaperLmis.s2(model, target, ks, m, n, lambdaS, lambdaU, ds, dBar);
    Matrix s2Rows =
        Linear.blockDiagonal(
            Linear.blockDiagonal(
                Matrix.identity(2 * model.states() + 3 * model.channels()),
                Linear.blockDiagonal(first, last)),
            Matrix.identity(target.c().rows()));

    LmiProblem problem =
        LmiProblem.minimise(y.trace())
            .subjectTo(
                PaperLmis.s1(cost.weights(), w, y, z),
                cost.strictSe(
                    PaperLmis.se(
                        model, constant(scalars.te() / frame.noiseVariance()), z, w, sigma)),
                Lmi.negativeDefinite("S2", s2.matrix().between(s2Rows)),
                Lmi.positiveDefinite(
                    "S3",
                    PaperLmis.s3(model, scalars.epsilon(), dBar, ds)
                        .matrix()
                        .between(Linear.blockDiagonal(first, last))),
                Lmi.positiveDefinite("D̄", forecast.minus(dBar).between(last)));
    return pose(problem, point -> point.value(ks), point -> scalars);
  }

  /** The cheapest plan over all four scalars, by a search over ρ. */
  public Optional<ProbingDesign> search(SolverSession session) {
    return new RatioSearch(RatioSearch.FINE)
        .minimise(reduced().andThen(query -> query.solve(session))::apply, ProbingDesign::cost);
  }

  /**
   * The exact reduction to one scalar ρ, compiled once.
   *
   * <p>t enters affinely. With variables a, ν, L and μ = a + ρ, S2 has the channels (μE, L, μ, H)
   * and (E, 0, 1, D̄), and S3 says H⁻¹ ⪰ (aD₀)⁻¹ + (ρD̄)⁻¹. S2 depends only on H⁻¹ + D̄⁻¹, so H and
   * S3 go too: the bounds become aD₀ and D̄ ρ/(1+ρ). D̄ is best at its forecast.
   */
  public Function<Double, SdpQuery<ProbingDesign>> reduced() {
    Parameter rho = Parameter.scalar("ρ");
    Parameter part = Parameter.scalar("ρ/(1+ρ)");
    Variable a = Variable.scalar("a");
    Variable nu = Variable.scalar("ν");
    Variable t = Variable.scalar("t");
    Variable l = Variable.full("L", model.inputs(), model.channels());
    Variable y = Variable.symmetric("Y", model.inputs());
    Expression mu = a.plus(rho);
    List<Channel> channels =
        List.of(
            Channel.of(mu.times(model.noiseFactor()), l, mu, a.times(model.information()))
                .scaledFor(model.information()),
            ProbingSdp.remaining(model, part.times(forecast)).scaledFor(typical));
    LmiProblem problem =
        LmiProblem.minimise(cost.feedbackCost(w, y))
            .subjectTo(
                cost.inputCost(w, y, z),
                cost.strictSe(PaperLmis.se(model, t, z, w, sigma)),
                frame.atTarget().build("S2", n, m, nu, channels));
    return value ->
        pose(
            problem.with(rho, value).with(part, value / (1 + value)),
            point -> point.value(l).times(1 / point.scalar(mu)),
            point -> {
              double lambdaU = point.scalar(nu) * frame.multiplierUnit();
              return new PaperScalars(
                  point.scalar(a) / value,
                  point.scalar(t) * frame.noiseVariance(),
                  lambdaU / point.scalar(mu),
                  lambdaU);
            });
  }

  private SdpQuery<ProbingDesign> pose(
      LmiProblem problem,
      Function<LmiSolution, Matrix> ks,
      Function<LmiSolution, PaperScalars> scalars) {
    return new SdpQuery<>(
        problem,
        point -> {
          Matrix probing = frame.plainProbing(point.value(sigma));
          double traceY = cost.unit() * point.objective();
          return new ProbingDesign(
              frame.plainGain(GainSdp.gain(point, z.transpose(), w)),
              probing,
              traceY,
              traceY + spec.weights().input().times(probing).trace(),
              frame.plainCovariance(point.value(forecast)),
              Optional.of(frame.plainSchedule(GainSdp.gain(point, m, n), ks.apply(point))),
              Optional.of(scalars.apply(point)),
              pose(problem, ks, scalars));
        });
  }
}
