package io.github.dualgain.planning.internal.sdp;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.Parameter;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.paper.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The cheapest Σ around K₀ whose forecast D̄ = D₀ + s (T/c) cov(Wₙ, Σ) meets the target within the
 * limits. It is compiled once; the share s and the ratio ρ are parameters. Not safe for several
 * threads.
 */
public final class ProbingSdp {
  /** What meets the target, and how Σ may be shaped. */
  public enum Kind {
    /** A scheduled controller, with the channels (ρE, ρKs, ρ, ρD₀) and (0, −Ks, 1, D̄). */
    SCHEDULED,
    /** A new design, with the channel (E, 0, 1, D̄). */
    REDESIGN,
    /** The same, with Σ a multiple of I. */
    WHITE
  }

  private final ExperimentSpec spec;
  private final SolverFrame frame;
  private final Kind kind;
  private final StepCost cost;
  private final Parameter share = Parameter.scalar("s");
  private final Parameter rho = Parameter.scalar("ρ");
  private final RatioSearch search = new RatioSearch(RatioSearch.FINE);
  private final Variable n;
  private final Variable m;
  private final Variable ks;
  private final Expression sigma;
  private final Expression dBar;
  private final LmiProblem problem;
  private double searchedShare;

  /** Compiles the problem. */
  public ProbingSdp(ExperimentSpec spec, Kind kind) {
    this.spec = spec;
    this.kind = kind;
    frame = spec.frame();
    DesignModel model = frame.model();
    cost = new StepCost(frame, spec.weights());
    n = Variable.symmetric("N", model.states());
    m = Variable.full("M", model.inputs(), model.states());
    ks = Variable.full("Ks", model.inputs(), model.channels());
    Matrix white = frame.scaledProbing(Matrix.identity(model.inputs()));
    Variable free =
        kind == Kind.WHITE ? Variable.scalar("σ") : Variable.symmetric("Σ", model.inputs());
    sigma = kind == Kind.WHITE ? free.times(white.times(1 / white.maxAbs())) : free;

    Forecast forecast = new Forecast(frame, spec.gain());
    Expression expected = forecast.covariance(sigma);
    dBar =
        constant("D₀", model.information())
            .plus(share.times(expected.times(spec.stepsPerConstant())));
    Matrix typical = forecast.typicalInformation(spec.steps());
    List<Channel> channels =
        kind == Kind.SCHEDULED
            ? List.of(
                GainSdp.region(model, rho, rho.times(ks)),
                Channel.of(ZERO, ks.negate(), constant(1), dBar).scaledFor(typical))
            : List.of(remaining(model, dBar).scaledFor(typical));

    Variable w = Variable.symmetric("W", model.states());
    Expression worst = cost.covariance(frame.scaledGain(spec.gain()), w, sigma);
    problem =
        LmiProblem.minimise(cost.of(worst))
            .subjectTo(
                Lmi.positiveSemidefinite("Σ", free),
                cost.bounds(w, worst),
                frame.atTarget().build("performance", n, m, Variable.scalar("ν"), channels))
            .subjectTo(forecast.within(spec.limits(), expected));
  }

  /** The cheapest experiment at the share s. */
  public Optional<ProbingDesign> solve(double shareValue, SolverSession session) {
    LmiProblem shared = problem.with(share, shareValue);
    if (kind != Kind.SCHEDULED) {
      return pose(shared).solve(session);
    }
    DoubleFunction<Optional<ProbingDesign>> atRatio =
        value -> pose(shared.with(rho, value)).solve(session);
    // The best ρ moves little with the share, and the cost is flat around it.
    boolean near = shareValue <= 2 * searchedShare && searchedShare <= 2 * shareValue;
    Optional<ProbingDesign> same = near ? atRatio.apply(search.best()) : Optional.empty();
    if (same.isPresent()) {
      return same;
    }
    Optional<ProbingDesign> found = search.minimise(atRatio, ProbingDesign::cost);
    searchedShare = found.isPresent() ? shareValue : searchedShare;
    return found;
  }

  /** The channel (E, 0, 1, D̄) of the error that remains after the experiment. */
  static Channel remaining(DesignModel model, Expression dBar) {
    return Channel.of(constant("E", model.noiseFactor()), ZERO, constant(1), dBar);
  }

  private SdpQuery<ProbingDesign> pose(LmiProblem bound) {
    return new SdpQuery<>(
        bound,
        point -> {
          double total = cost.unit() * point.objective();
          Optional<Schedule> schedule =
              kind == Kind.SCHEDULED
                  ? Optional.of(frame.plainSchedule(GainSdp.gain(point, m, n), point.value(ks)))
                  : Optional.empty();
          return new ProbingDesign(
              spec.gain(),
              frame.plainProbing(point.value(sigma)),
              total,
              total,
              frame.plainCovariance(point.value(dBar)),
              schedule,
              Optional.empty(),
              pose(bound));
        });
  }
}
