package io.github.dualgain.planning.internal.sdp;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.column;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Parameter;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Region;
import io.github.dualgain.model.internal.PerformanceBlocks;
import io.github.dualgain.paper.Schedule;
import java.util.List;
import java.util.Optional;

/** The smallest γ for one list of channels. With ν = 1 the LMI is affine in γ, so it is one SDP. */
public final class GainSdp {
  private final SolverFrame frame;
  private final DesignModel model;
  private final Variable gamma = Variable.scalar("γ");
  private final Variable lambda = Variable.scalar("λ");
  private final Variable n;

  /** Poses problems about this frame's estimate. */
  public GainSdp(SolverFrame frame) {
    this.frame = frame;
    model = frame.model();
    n = Variable.symmetric("N", model.states());
  }

  /** gammaNominal: the estimate taken as true. */
  public SdpQuery<Double> nominal() {
    return new SdpQuery<>(problem(model, freeGain(), List.of()), this::plainGamma);
  }

  /** gammaScheduledFloor: a scheduled controller after endless data. */
  public SdpQuery<Double> scheduledFloor() {
    Variable l = Variable.full("L", model.inputs(), model.channels());
    return new SdpQuery<>(
        problem(model, freeGain(), List.of(region(model, lambda, l))), this::plainGamma);
  }

  /** The robust design for the measured region: gammaNow, and the redesign after an experiment. */
  public SdpQuery<Certificate> design() {
    Variable m = freeGain();
    return new SdpQuery<>(
        problem(model, m, List.of(region(model, lambda, ZERO))),
        point -> certificate(point, frame.plainGain(gain(point, m, n)), Optional.empty()));
  }

  /** The robust design if the estimate stayed, and its information matrix became this one. */
  public SdpQuery<Double> designWith(Matrix information) {
    Matrix bound = frame.scaledCovariance(information);
    Channel channel =
        Channel.of(lambda.times(model.noiseFactor()), ZERO, lambda, lambda.times(bound))
            .scaledFor(bound);
    return new SdpQuery<>(problem(model, freeGain(), List.of(channel)), this::plainGamma);
  }

  /** The analysis of a given gain on the measured region alone. */
  public SdpQuery<Certificate> analysis(Matrix gain) {
    return new SdpQuery<>(
        problem(
            model,
            constant("K", frame.scaledGain(gain)).times(n),
            List.of(region(model, lambda, ZERO))),
        point -> certificate(point, gain, Optional.empty()));
  }

  /**
   * K_new's own certificate, on the first region and this one: Δs is the difference of their
   * errors. The first frame must have this one's units.
   */
  public SdpQuery<Certificate> scheduledAnalysis(
      SolverFrame first, Schedule schedule, Matrix newGain) {
    Variable firstLambda = Variable.scalar("λ₀");
    Channel before =
        region(first.model(), firstLambda, firstLambda.times(first.scaledSchedulingGain(schedule)));
    Channel after =
        Channel.of(
                ZERO,
                lambda.times(frame.scaledSchedulingGain(schedule)).negate(),
                lambda,
                lambda.times(model.information()))
            .scaledFor(model.information());
    return new SdpQuery<>(
        problem(
            first.model(),
            constant("K", frame.scaledGain(schedule.gain())).times(n),
            List.of(before, after)),
        point ->
            certificate(
                point,
                newGain,
                Optional.of(
                    new Certificate.Earlier(
                        Region.of(first.estimate()),
                        schedule.gainOnChange(),
                        point.scalar(firstLambda) * frame.witnessUnit(point.scalar(gamma))))));
  }

  /** The K and Ks with the smallest γ for a forecast D̄, by a search over ρ = λ₀/λu. */
  public Optional<Schedule> bestSchedule(Matrix forecast, SolverSession session) {
    Parameter rho = Parameter.scalar("ρ");
    Variable m = freeGain();
    Variable l = Variable.full("L", model.inputs(), model.channels());
    Matrix bound = frame.scaledCovariance(forecast);
    LmiProblem problem =
        problem(
            model,
            m,
            List.of(
                region(model, rho.times(lambda), rho.times(l)),
                Channel.of(ZERO, l.negate(), lambda, lambda.times(bound)).scaledFor(bound)));
    return new RatioSearch(RatioSearch.ROUGH)
        .minimise(
            value -> session.solve(problem.with(rho, value).withMargin(SdpQuery.MARGIN)),
            LmiSolution::objective)
        .map(
            point ->
                frame.plainSchedule(
                    gain(point, m, n), point.value(l).times(1 / point.scalar(lambda))));
  }

  /** Whether a problem of this class has a checked point at the target γ or below. */
  public boolean meetsTarget(SdpQuery<?> query, SolverSession session) {
    return session.reaches(query.problem(), frame.scaledGamma(frame.target()));
  }

  /**
   * How many times the present data a gain needs that stabilises the whole region; below 1 if one
   * exists.
   */
  public SdpQuery<Double> dataNeeded() {
    Variable times = Variable.scalar("α");
    Expression phi = column(n, freeGain());
    Lmi stable =
        Lmi.positiveDefinite(
            "robust stability",
            lowerTriangle(
                blocks(n),
                blocks(constant(model.theta()).times(phi), n.minus(model.noise())),
                blocks(
                    constant(Linear.whitener(model.information())).times(phi),
                    ZERO,
                    times.times(Expression.identity(phi.rows())))));
    return new SdpQuery<>(LmiProblem.minimise(times).subjectTo(stable), LmiSolution::objective);
  }

  /** K = M N⁻¹. */
  static Matrix gain(LmiSolution point, Expression m, Expression n) {
    return point.value(m).times(Linear.inverseDefinite(point.value(n)));
  }

  /** The channel (λE, U, λ, λD) of a measured region. */
  static Channel region(DesignModel model, Expression lambda, Expression input) {
    return Channel.of(
            lambda.times(constant("E", model.noiseFactor())),
            input,
            lambda,
            lambda.times(constant("D", model.information())))
        .scaledFor(model.information());
  }

  private Variable freeGain() {
    return Variable.full("M", model.inputs(), model.states());
  }

  private LmiProblem problem(DesignModel around, Expression m, List<Channel> channels) {
    return LmiProblem.minimise(gamma)
        .subjectTo(
            new PerformanceLmi(around, PerformanceBlocks.l2Gain(around, frame.output(), gamma))
                .build("performance", n, m, channels));
  }

  private double plainGamma(LmiSolution point) {
    return frame.plainGamma(point.scalar(gamma));
  }

  private Certificate certificate(
      LmiSolution point, Matrix gain, Optional<Certificate.Earlier> earlier) {
    return frame.certificate(
        gain, point.value(n), point.scalar(lambda), point.scalar(gamma), earlier);
  }
}
