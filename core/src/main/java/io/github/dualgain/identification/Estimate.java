package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.identification.Caveat.Kind;
import io.github.dualgain.identification.internal.SymmetricRoot;
import io.github.dualgain.identification.internal.diagnostics.Caveats;
import io.github.dualgain.identification.internal.diagnostics.ModelChecks;
import io.github.dualgain.identification.internal.fit.ExcitationCheck;
import io.github.dualgain.identification.internal.fit.HoldingInput;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.UnlikeNoise;
import io.github.dualgain.internal.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A model x⁺ = Â x + B̂ u + F w, w ~ N(0, Σw), with a confidence region. Immutable.
 *
 * <p>With probability 1−δ the true θ = [A B] is θ̂ + EΔ, where ΔᵀΔ ⪯ D⁻¹ and E = FΣw^½. With ℓ lags
 * the state is x = [yₖ, …, yₖ₋ℓ, uₖ₋₁, …, uₖ₋ℓ], where y is what was logged; otherwise x = y.
 */
public final class Estimate {
  private final FitSettings settings;
  private final StepLayout layout;
  private final Regression data;
  private final LogEvidence findings;
  private final double[] setpoint;
  private final Matrix coefficients;
  private final Matrix theta;
  private final Matrix noiseCovariance;
  private final Matrix noiseFactor;
  private final double confidenceConstant;
  private final Matrix information;
  private final boolean unlikeNoise;

  /** Takes data that is known to be solvable. */
  Estimate(FitSettings settings, Regression data, LogEvidence findings) {
    this.data = data;
    this.findings = findings;
    layout = settings.layout();
    int r = layout.outputs();
    int p = layout.regressors();
    List<Double> point = settings.setpoint();
    setpoint = new double[r];
    for (int i = 0; i < r; i++) {
      setpoint[i] = point == null ? data.centre(i) : point.get(i);
    }
    this.settings = point == null ? settings.at(boxed(setpoint)) : settings;
    coefficients = data.coefficients();
    theta = withShifts(layout, coefficients);
    Matrix given = settings.noise();
    if (given == null) {
      noiseCovariance = data.residualSquares().times(1.0 / data.degrees());
      confidenceConstant = settings.confidence().constant(r, p, data.degrees(), settings.delta());
    } else {
      noiseCovariance = given;
      confidenceConstant = settings.confidence().constant(r, p, settings.delta());
    }
    noiseFactor = Linear.pad(SymmetricRoot.of(noiseCovariance), layout.states(), r);
    Optional<Matrix> discounted =
        given == null
            ? UnlikeNoise.gram(
                data,
                findings.parts(),
                degrees -> settings.confidence().constant(r, p, degrees, settings.delta()))
            : Optional.empty();
    unlikeNoise = discounted.isPresent();
    information = discounted.orElseGet(data::gram).times(1 / confidenceConstant);
  }

  /**
   * The estimate that gave a snapshot.
   *
   * @throws BadInputException if no fit can have given it
   */
  public static Estimate restore(Snapshot stored) {
    stored.validate();
    StepLayout layout =
        new StepLayout(
            stored.stateNames(), stored.inputNames(), stored.lags(), stored.decimation());
    Regression data = new Regression(layout, stored.factor(), stored.samples(), stored.offset());
    new ExcitationCheck(data, "The stored estimate is damaged")
        .requireSolvable(stored.noise() == null);
    Double time = stored.sampleTime();
    return new Estimate(
        new FitSettings(
            layout,
            stored.noise(),
            stored.delta(),
            stored.confidence(),
            stored.offset(),
            stored.setpoint()),
        data,
        new LogEvidence(
            time == null ? OptionalDouble.empty() : OptionalDouble.of(time),
            stored.residuals(),
            stored.fingerprints(),
            stored.notes(),
            stored.parts().isEmpty()
                ? List.of(new Snapshot.Part(stored.samples(), stored.factor()))
                : stored.parts(),
            stored.reviews()));
  }

  /** A plain value from which {@link #restore} makes this estimate again, with no log. */
  public Snapshot snapshot() {
    return new Snapshot(
        stateNames(),
        inputNames(),
        sampleTime().isPresent() ? sampleTime().getAsDouble() : null,
        lags(),
        decimation(),
        hasOffset(),
        boxed(setpoint),
        settings.noise(),
        delta(),
        confidence(),
        samples(),
        data.whole(),
        findings.residuals(),
        findings.fingerprints(),
        findings.notes(),
        findings.parts().size() > 1 ? findings.parts() : List.of(),
        findings.reviews());
  }

  /** n, lags included. */
  public int states() {
    return layout.states();
  }

  /** m, the number of inputs. */
  public int inputs() {
    return layout.inputs();
  }

  /** r: the logged states, each of which has a noise channel. */
  public int outputs() {
    return layout.outputs();
  }

  /** ℓ, the number of past rows in the state. */
  public int lags() {
    return layout.lags();
  }

  /** How many rows of the log make one step of the model. */
  public int decimation() {
    return layout.decimation();
  }

  /** Whether a constant term was fitted. */
  public boolean hasOffset() {
    return settings.offset();
  }

  /** θ̂ = [Â B̂], n×(n+m). The first r rows are fitted, and the rest shift the lags. */
  public Matrix theta() {
    return theta;
  }

  /** Â of x⁺ = Â x + B̂ u, n×n. */
  public Matrix a() {
    return theta.block(0, 0, states(), states());
  }

  /** B̂ of x⁺ = Â x + B̂ u, n×m. */
  public Matrix b() {
    return theta.block(0, states(), states(), inputs());
  }

  /** F = [I; 0], n×r. */
  public Matrix noiseInput() {
    return Linear.pad(Matrix.identity(outputs()), states(), outputs());
  }

  /** Σw, r×r: as given, or the residuals' covariance. */
  public Matrix noiseCovariance() {
    return noiseCovariance;
  }

  /** Whether Σw comes from the residuals. */
  public boolean isNoiseEstimated() {
    return settings.estimatesNoise();
  }

  /** ν = samples − (n+m), and one fewer with an offset. */
  public long residualDegrees() {
    return data.degrees();
  }

  /** E = FΣw^½, n×r, with the symmetric root. */
  public Matrix noiseFactor() {
    return noiseFactor;
  }

  /**
   * D = Σφφᵀ / c for φ = [x; u], centred if there is an offset. Exactly symmetric. Where logs have
   * unlike noise it is smaller, as the noisier ones count for less.
   */
  public Matrix information() {
    return information;
  }

  /** c, by which Σφφᵀ is divided to give the information D. */
  public double confidenceConstant() {
    return confidenceConstant;
  }

  /** How c was chosen. */
  public Confidence confidence() {
    return settings.confidence();
  }

  /** δ: the probability that the region misses the true plant. */
  public double delta() {
    return settings.delta();
  }

  /** The number of steps fitted. */
  public long samples() {
    return data.samples();
  }

  /** ȳ, r values: as given, or else the first log's mean state with an offset and zero without. */
  public double[] setpoint() {
    return setpoint.clone();
  }

  /**
   * ū, m values: the input that holds the model at the set point. Of several it is the nearest to
   * the logged inputs. If none does, it is the best, and {@link #warnings} says so.
   */
  public double[] holdingInput() {
    return restsAtZero() ? new double[inputs()] : holding().input();
  }

  /** The centre of φ, n+m values: its mean with an offset, and zero without. */
  public double[] meanRegressor() {
    double[] centre = new double[layout.regressors()];
    Arrays.setAll(centre, data::centre);
    return centre;
  }

  /** The r values in y⁺ = θ̂φ + constant. Zero without an offset. */
  public double[] constant() {
    return coefficients.block(0, 0, outputs(), 1).flatten();
  }

  /** The names, the sample time and the operating point, for whatever needs no dynamics. */
  public PlantSignals signals() {
    return PlantSignals.of(stateNames(), inputNames(), sampleTime(), setpoint, holdingInput());
  }

  /** The names of the r logged states. */
  public List<String> stateNames() {
    return layout.stateNames();
  }

  /** The names of the inputs. */
  public List<String> inputNames() {
    return layout.inputNames();
  }

  /** The time between rows of the log. A step of the model is {@link #decimation} times as long. */
  public OptionalDouble sampleTime() {
    return findings.sampleTime();
  }

  /** Tests the residuals. Each log's are those of the first model that was fitted to it. */
  public Whiteness whiteness() {
    return ModelChecks.whiteness(findings.residuals(), noiseCovariance);
  }

  /**
   * The checks of the guarantee's assumptions that the data did not pass. About one sound log in
   * twenty has one by chance.
   */
  public List<Caveat> caveats() {
    List<Caveat> caveats = new ArrayList<>();
    if (ModelChecks.needsOffset(data)) {
      caveats.add(Caveats.of(Kind.MISSING_OFFSET, ""));
    }
    if (!isNoiseEstimated()) {
      ModelChecks.understatedNoise(data, findings.parts(), noiseCovariance)
          .ifPresent(text -> caveats.add(new Caveat(Kind.UNDERSTATED_NOISE, text)));
    }
    ModelChecks.correlation(whiteness(), samples())
        .ifPresent(text -> caveats.add(new Caveat(Kind.CORRELATED_RESIDUALS, text)));
    caveats.addAll(Caveats.of(findings.reviews(), samples()));
    return List.copyOf(caveats);
  }

  /** Sentences on what was left out of the logs, and on what puts the guarantee in doubt. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(findings.notes());
    new ExcitationCheck(data.centred(), "").weakInput().ifPresent(warnings::add);
    caveats().stream()
        .filter(caveat -> !Caveats.NO_WARNING.contains(caveat.kind()))
        .forEach(caveat -> warnings.add(caveat.message()));
    if (!isNoiseEstimated()) {
      ModelChecks.overstatedNoise(data, noiseCovariance).ifPresent(warnings::add);
    }
    if (unlikeNoise) {
      warnings.add(
          "The logs have unlike noise, so the error bound counts the noisier ones for less.");
    }
    if (!restsAtZero()) {
      holding().warning().ifPresent(warnings::add);
    }
    return List.copyOf(warnings);
  }

  /** The same fit with another choice of c. */
  public Estimate withConfidence(Confidence confidence) {
    return confidence == confidence()
        ? this
        : new Estimate(settings.with(confidence), data, findings);
  }

  /** The fit to all data so far and one more log, with the same settings and set point. */
  public Estimate updated(Log more) {
    return LogFit.fit(settings, data, findings, more);
  }

  /** Continues from this data, a row at a time. */
  public Recorder recorder() {
    return new Recorder(settings, data, findings, Recorder.TESTED_STEPS);
  }

  /** Like {@link #recorder}, but it does not test the new residuals. For simulations in bulk. */
  public Recorder quickRecorder() {
    return new Recorder(settings, data, findings, 0);
  }

  Regression data() {
    return data;
  }

  private boolean restsAtZero() {
    return !hasOffset() && Matrix.column(setpoint).maxAbs() == 0;
  }

  private HoldingInput holding() {
    return new HoldingInput(data, coefficients, noiseCovariance, setpoint);
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static Matrix withShifts(StepLayout layout, Matrix coefficients) {
    int r = layout.outputs();
    int m = layout.inputs();
    int firstInput = r * (layout.lags() + 1);
    return Matrix.build(
        layout.states(),
        layout.regressors(),
        (i, j) -> {
          if (i < r) {
            return coefficients.get(i, 1 + j);
          }
          int from =
              i < firstInput
                  ? i - r
                  : i < firstInput + m ? layout.states() + i - firstInput : i - m;
          return j == from ? 1 : 0;
        });
  }
}
