package io.github.dualgain.planning.internal.sdp;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Region;
import io.github.dualgain.model.Weights;
import io.github.dualgain.model.internal.GainForm;
import io.github.dualgain.model.internal.PerformanceBlocks;
import io.github.dualgain.paper.Schedule;
import java.util.Optional;

/**
 * An estimate and a performance in the coordinates that SDPs are solved in: signals divided by
 * their {@link SignalScales}, the performance as a plain L2 gain, and E a Cholesky factor. The
 * methods named {@code scaled…} lead into the frame, and those named {@code plain…} lead back to
 * the user's units.
 */
public final class SolverFrame {
  /** In the frame, probing with the variance 1 moves the states about as much as the noise. */
  private static final double NO_PROBING = 1e-6;

  private final Estimate estimate;
  private final Performance performance;
  private final SignalScales units;
  private final Matrix signals;
  private final DesignModel model;
  private final Performance output;

  private SolverFrame(
      Estimate estimate, Performance performance, GainForm form, SignalScales units) {
    this.estimate = estimate;
    this.performance = performance;
    this.units = units;
    signals = Linear.blockDiagonal(units.states(), units.inputs());
    Matrix perState = SignalScales.invert(units.states());
    model =
        new DesignModel(
            perState.times(estimate.theta()).times(signals),
            perState.times(estimate.noiseInput()).times(noiseRoot()),
            perState.times(form.disturbance()).times(units.disturbance()),
            scaledCovariance(estimate.information()),
            estimate.confidenceConstant());
    output =
        Performance.l2Gain(
                form.c().times(units.states()).times(1 / units.output()),
                form.d().times(units.inputs()).times(1 / units.output()))
            .withFeedthrough(form.dw().times(units.disturbance() / units.output()));
  }

  /** The frame that suits this estimate. */
  public static SolverFrame of(Estimate estimate, Performance performance) {
    Performance fitted = performance.fittedTo(estimate);
    GainForm form = GainForm.of(fitted);
    return new SolverFrame(estimate, fitted, form, SignalScales.of(estimate, form));
  }

  /** A later estimate of the same plant, in these units. */
  public SolverFrame with(Estimate later) {
    return new SolverFrame(later, performance, GainForm.of(performance), units);
  }

  /** The same with another target. */
  public SolverFrame withGamma(double target) {
    return new SolverFrame(
        estimate, performance.withGamma(target), GainForm.of(performance), units);
  }

  /** The estimate, in the user's units. */
  public Estimate estimate() {
    return estimate;
  }

  /** The performance, in the user's units. */
  public Performance performance() {
    return performance;
  }

  /** The target γ, in the user's units. */
  public double target() {
    return performance.gamma().orElseThrow();
  }

  DesignModel model() {
    return model;
  }

  /** C, D and Dw in the frame, with no target. */
  Performance output() {
    return output;
  }

  /** The performance LMI at the target. */
  PerformanceLmi atTarget() {
    return new PerformanceLmi(
        model, PerformanceBlocks.atTarget(model, output.withGamma(scaledGamma(target()))));
  }

  double scaledGamma(double gamma) {
    return gamma * units.disturbance() / units.output();
  }

  double plainGamma(double gamma) {
    return gamma * units.output() / units.disturbance();
  }

  Matrix scaledGain(Matrix gain) {
    return SignalScales.invert(units.inputs()).times(gain).times(units.states());
  }

  Matrix plainGain(Matrix gain) {
    return units.inputs().times(gain).times(SignalScales.invert(units.states()));
  }

  /** The Ks that goes with this frame's E. */
  Matrix scaledSchedulingGain(Schedule schedule) {
    return SignalScales.invert(units.inputs()).times(schedule.gainOnChange()).times(noiseRoot());
  }

  Schedule plainSchedule(Matrix gain, Matrix schedulingGain) {
    return new Schedule(
        plainGain(gain),
        units.inputs().times(schedulingGain).times(Linear.whitener(estimate.noiseCovariance())));
  }

  /** For a covariance of φ, or an information matrix. */
  Matrix scaledCovariance(Matrix covariance) {
    return Linear.sandwich(SignalScales.invert(signals), covariance);
  }

  Matrix plainCovariance(Matrix covariance) {
    return Linear.sandwich(signals, covariance);
  }

  Matrix scaledProbing(Matrix covariance) {
    return Linear.sandwich(SignalScales.invert(units.inputs()), covariance);
  }

  /** Σ in the user's units, with any eigenvalue that is 0 to the solver's accuracy set to 0. */
  Matrix plainProbing(Matrix covariance) {
    return Linear.sandwich(
        units.inputs(), Linear.mapEigenvalues(covariance, value -> value < NO_PROBING ? 0 : value));
  }

  /** Q and R in the frame, divided by {@link #costUnit}. */
  Weights scaledWeights(Weights weights) {
    double share = 1 / costUnit(weights);
    return new Weights(
        Linear.sandwich(units.states(), weights.state()).times(share),
        Linear.sandwich(units.inputs(), weights.input()).times(share));
  }

  /** The user's cost that is 1 in the frame. */
  double costUnit(Weights weights) {
    return Linear.sandwich(signals, Linear.blockDiagonal(weights.state(), weights.input())).trace();
  }

  /** The paper's λs or λu that is 1 in the frame. */
  double multiplierUnit() {
    return units.output() * units.disturbance() / noiseVariance();
  }

  /** The paper's σ². */
  double noiseVariance() {
    return estimate.noiseCovariance().trace() / estimate.outputs();
  }

  /** Takes N and λ from an LMI at the frame's γ to a {@link Certificate}'s normalisation. */
  double witnessUnit(double scaledGamma) {
    return 1 / (scaledGamma * units.output() * units.output());
  }

  /** The certificate for a point (N, λ, γ) of a performance LMI with ν = 1. */
  Certificate certificate(
      Matrix plainGain,
      Matrix n,
      double lambda,
      double gamma,
      Optional<Certificate.Earlier> earlier) {
    double unit = witnessUnit(gamma);
    return new Certificate(
        plainGain,
        plainGamma(gamma),
        performance,
        Region.of(estimate),
        estimate.delta(),
        Linear.sandwich(units.states(), n).times(unit),
        lambda * unit,
        earlier);
  }

  private Matrix noiseRoot() {
    return Linear.factor(estimate.noiseCovariance());
  }
}
