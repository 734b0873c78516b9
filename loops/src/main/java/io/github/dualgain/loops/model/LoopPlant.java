package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.jspecify.annotations.Nullable;

/**
 * One known plant, to simulate and to judge controllers on: x⁺ = A x + B u + G v and y = C x + N v,
 * with v standard white noise. A step is one sample. Immutable.
 */
public final class LoopPlant {
  /** The most states that a plant may have, a state for each sample of dead time included. */
  public static final int MOST_STATES = 2000;

  private final Matrix a;
  private final Matrix b;
  private final Matrix c;
  private final Matrix stateNoise;
  private final Matrix outputNoise;
  private final Transfer transfer;
  private final @Nullable PolynomialSplineFunction curve;

  /**
   * A complex matrix: a plant's response at one frequency.
   *
   * @param real a row for each output and a column for each input
   * @param imaginary likewise
   */
  public record Response(Matrix real, Matrix imaginary) {}

  /**
   * What a PID does on a plant. The norms are infinite where the loop is unstable.
   *
   * @param stable whether the loop is
   * @param sensitivityPeak ‖S‖, from a load to the plant's input
   * @param complementaryPeak ‖T‖, from a load to the controller's output
   * @param gamma the gain from a load's changes to the output, in output × time for each unit of
   *     input; infinite with no integral action
   */
  public record Judgement(
      boolean stable, double sensitivityPeak, double complementaryPeak, double gamma) {
    /** The larger of ‖S‖ and ‖T‖. */
    public double peak() {
      return Math.max(sensitivityPeak, complementaryPeak);
    }
  }

  LoopPlant(Matrix a, Matrix b, Matrix c, Matrix stateNoise, Matrix outputNoise) {
    this(a, b, c, stateNoise, outputNoise, null);
  }

  private LoopPlant(
      Matrix a,
      Matrix b,
      Matrix c,
      Matrix stateNoise,
      Matrix outputNoise,
      @Nullable PolynomialSplineFunction curve) {
    this.curve = curve;
    this.a = a;
    this.b = b;
    this.c = c;
    this.stateNoise = stateNoise;
    this.outputNoise = outputNoise;
    transfer = new Transfer(a, b, c);
  }

  /**
   * The plant x⁺ = A x + B u + G v, y = C x + sensorNoise n, with v and n standard and independent.
   *
   * @param a A, n×n
   * @param b B, n×p, for 1 to 4 inputs
   * @param c C, p×n
   * @param g G, with n rows and any number of columns, which may be 0
   * @param sensorNoise each output's standard deviation, in its own unit
   * @throws BadInputException if the sizes do not fit, or a number is not finite
   */
  public static LoopPlant of(Matrix a, Matrix b, Matrix c, Matrix g, double... sensorNoise) {
    int states = a.rows();
    int loops = c.rows();
    if (states < 1
        || states > MOST_STATES
        || a.columns() != states
        || b.rows() != states
        || c.columns() != states
        || g.rows() != states) {
      throw new BadInputException(
          "plant has A "
              + a.shape()
              + ", B "
              + b.shape()
              + ", C "
              + c.shape()
              + " and G "
              + g.shape()
              + ". Give a square A of 1 to "
              + MOST_STATES
              + " states, with a row of B and G and a column of C for each.");
    }
    if (loops < 1 || loops > LoopModel.MOST_LOOPS || b.columns() != loops) {
      throw new BadInputException(
          "plant has B "
              + b.shape()
              + " and C "
              + c.shape()
              + ". Give 1 to "
              + LoopModel.MOST_LOOPS
              + " rows of C, and as many columns of B.");
    }
    if (Stream.of(a, b, c, g).anyMatch(part -> !Double.isFinite(part.maxAbs()))) {
      throw new BadInputException("plant's A, B, C and G must be finite.");
    }
    if (sensorNoise.length != loops
        || Arrays.stream(sensorNoise).anyMatch(noise -> !(noise >= 0 && Double.isFinite(noise)))) {
      throw new BadInputException(
          "plant.sensorNoise is "
              + Arrays.toString(sensorNoise)
              + ". Give a deviation of 0 or more for each of the "
              + loops
              + " outputs.");
    }
    return new LoopPlant(
        a,
        b,
        c,
        g.beside(Matrix.zeros(states, loops)),
        Matrix.zeros(loops, g.columns()).beside(Matrix.diagonal(sensorNoise)));
  }

  /**
   * One loop with lags in series and a dead time, sampled exactly with its input held between rows.
   *
   * @param gain the steady change of the output for each unit of input
   * @param lags one or more time constants, in the unit of the sample time
   * @param deadTime in the same unit; it need not be a whole number of samples
   * @param sampleTime the time between rows
   * @param sensorNoise the output's standard deviation
   * @throws BadInputException if a time is out of range
   */
  public static LoopPlant ofLags(
      double gain, List<Double> lags, double deadTime, double sampleTime, double sensorNoise) {
    return Realisations.ofLags(gain, lags, deadTime, sampleTime, sensorNoise);
  }

  /** A model's estimate, with the noise that was fitted. */
  public static LoopPlant of(LoopModel model) {
    return Realisations.of(model);
  }

  /**
   * A plant as likely as the log makes it: each θ is Gaussian around the estimate, with the
   * covariance D⁻¹/c, so it lies in the region with about the region's probability.
   *
   * @param random the source of the draw
   */
  public static LoopPlant drawnFrom(LoopModel model, RandomGenerator random) {
    List<OutputModel> drawn = new ArrayList<>();
    for (OutputModel output : model.outputs()) {
      double size = 1 / Math.sqrt(output.noise().confidenceConstant());
      Matrix step = Matrix.build(1, output.parameters(), (i, j) -> size * random.nextGaussian());
      drawn.add(
          output.withRegion(
              output.theta().plus(step.times(output.spread().transpose())), output.spread()));
    }
    return of(new LoopModel(drawn, model.delta()));
  }

  /** The number of outputs, which is that of the inputs too. */
  public int loops() {
    return c.rows();
  }

  /** A of x⁺ = A x + B u + G v, n×n. */
  public Matrix a() {
    return a;
  }

  /** B of x⁺ = A x + B u + G v, n×p for p loops. */
  public Matrix b() {
    return b;
  }

  /** C of y = C x + sensor noise, p×n. */
  public Matrix c() {
    return c;
  }

  /** G, with a row for each state and a column for each source of noise. */
  public Matrix stateNoise() {
    return stateNoise;
  }

  /** N, with a row for each output and a column for each source of noise. */
  public Matrix outputNoise() {
    return outputNoise;
  }

  /** The same plant with no noise, for step responses. */
  public LoopPlant withoutNoise() {
    return new LoopPlant(a, b, c, Matrix.zeros(a.rows(), 0), Matrix.zeros(loops(), 0), curve);
  }

  /**
   * The same behind a static curve, such as a valve's. Only simulations and {@link #at} know of it.
   *
   * @param points a row for each: the input in its own unit, and what the plant gets. Between them
   *     the curve is straight, and beyond them level.
   * @throws BadInputException if the inputs do not rise, or there are several loops
   */
  public LoopPlant withCurve(Matrix points) {
    if (b.columns() != 1
        || points.columns() != 2
        || points.rows() < 2
        || IntStream.range(1, points.rows())
            .anyMatch(k -> !(points.get(k, 0) > points.get(k - 1, 0)))) {
      throw new BadInputException(
          "plant.curve is for one loop. Give two or more pairs [input, effect], with rising inputs.");
    }
    double[][] columns = points.transpose().toArray();
    return new LoopPlant(
        a,
        b,
        c,
        stateNoise,
        outputNoise,
        new LinearInterpolator().interpolate(columns[0], columns[1]));
  }

  /** The linear plant for small moves about an input, in its own unit. */
  public LoopPlant at(double input) {
    double step = 1e-6 * (1 + Math.abs(input));
    return curve == null
        ? this
        : new LoopPlant(
            a,
            b.times((effect(input + step) - effect(input - step)) / (2 * step)),
            c,
            stateNoise,
            outputNoise);
  }

  /** What the plant gets of an input. */
  double effect(double input) {
    return curve == null
        ? input
        : curve.value(
            Math.max(curve.getKnots()[0], Math.min(curve.getKnots()[curve.getN()], input)));
  }

  /** Whether every mode that an input reaches and an output shows dies away with no controller. */
  public boolean isStable() {
    return transfer.isStable();
  }

  /**
   * C (z I − A)⁻¹ B at z = e^iω. It is not finite at a pole.
   *
   * @param frequency ω, in radians per sample
   */
  public Response response(double frequency) {
    return transfer.at(frequency);
  }

  /**
   * Judges a PID with every scale 1, as is right for one loop.
   *
   * @see #judge(Pid, LoopBounds)
   */
  public Judgement judge(Pid pid) {
    List<Double> ones = Collections.nCopies(loops(), 1.0);
    return judge(pid, ones, ones);
  }

  /**
   * Judges a PID on this plant alone, from the loop's poles and its frequency response.
   *
   * @param pid its sample time is taken as that of this plant's step
   * @param bounds gives the scales by which the signals are divided
   * @throws BadInputException if the numbers of loops differ
   */
  public Judgement judge(Pid pid, LoopBounds bounds) {
    return judge(pid, bounds.inputScales(), bounds.outputScales());
  }

  /**
   * Starts a simulation at rest, with every signal at 0.
   *
   * @param seed the same seed gives the same noise
   */
  public LoopSimulator simulator(long seed) {
    return new LoopSimulator(this, new double[loops()], new double[loops()], seed);
  }

  /**
   * Starts a simulation at rest at a set point. The plant's u and y are then the distances from the
   * holding input and from the set point.
   *
   * @param rest gives the set point and the holding input
   * @param seed the same seed gives the same noise
   * @throws BadInputException if the numbers of loops differ
   */
  public LoopSimulator simulator(PlantSignals rest, long seed) {
    requireLoops(rest.setpoint().size(), "the set point");
    requireLoops(rest.holdingInput().size(), "the holding input");
    return new LoopSimulator(this, toArray(rest.setpoint()), toArray(rest.holdingInput()), seed);
  }

  private Judgement judge(Pid pid, List<Double> inputScales, List<Double> outputScales) {
    requireLoops(pid.loops(), "the controller");
    requireLoops(inputScales.size(), "loop.scales");
    return new KnownLoop(
            transfer,
            LinearLaw.of(pid),
            pid.sampleTime(),
            toArray(inputScales),
            toArray(outputScales))
        .judge();
  }

  private void requireLoops(int loops, String what) {
    if (loops != loops()) {
      throw new BadInputException(
          "The plant has "
              + loops()
              + " outputs, but "
              + what
              + " is for "
              + loops
              + ". Give both the same signals.");
    }
  }

  private static double[] toArray(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
