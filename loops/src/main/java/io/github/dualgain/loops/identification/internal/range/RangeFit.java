package io.github.dualgain.loops.identification.internal.range;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/** A fitted equation that follows the operating point, and its region at any steady state. */
public final class RangeFit {
  /** The step of a numerical derivative, in deviations of a signal. */
  private static final double NUDGE = 1e-4;

  /**
   * A steady state is looked for in so many steps over the covered stretch, and a fifth of it
   * beyond each end.
   */
  private static final int SCAN = 50;

  private final RangeLog source;
  private final RangeShape shape;
  private final RangeTerms terms;
  private final Fitter fitter;
  private final Region whole;
  private final double risk;
  private final double offset;

  private RangeFit(
      RangeLog source,
      RangeShape shape,
      RangeTerms terms,
      Fitter fitter,
      Region whole,
      double risk) {
    this.source = source;
    this.shape = shape;
    this.terms = terms;
    this.fitter = fitter;
    this.whole = whole;
    this.risk = risk;
    offset = whole.fit().offset(fitter.log(), 0);
  }

  /**
   * Fits a shape with its guard taps; empty if the log leaves a coefficient open.
   *
   * @param steps how far to improve the filter: 0 takes it as it is
   */
  public static Optional<RangeFit> of(
      RangeLog source, RangeShape shape, NoiseFilter filter, int steps, double risk) {
    RangeTerms terms = new RangeTerms(source, shape, true);
    Fitter fitter = terms.fitter();
    Shape lags = terms.lags(fitter);
    Fit fit =
        fitter.improve(
            fitter.solve(
                lags, filter, Math.max(lags.unknownRows(), Collections.max(shape.lags()) + 1)),
            steps,
            0.01);
    return Region.around(fitter, fit, risk, OptionalDouble.empty(), terms.varying())
        .map(region -> new RangeFit(source, shape, terms, fitter, region, risk));
  }

  public RangeShape shape() {
    return shape;
  }

  public Fitter fitter() {
    return fitter;
  }

  /** The region of the linear terms alone, which the checks of the errors take. */
  public Optional<Region> linearPart() {
    return Region.around(fitter, whole.fit(), risk, OptionalDouble.of(whole.chow()));
  }

  /** The same with every region's radius multiplied. */
  public RangeFit widened(double factor) {
    return new RangeFit(source, shape, terms, fitter, whole.widened(factor), risk);
  }

  /** Whether only the input goes through a curve. */
  public boolean followsInput() {
    return shape.knots() == 1;
  }

  /**
   * The steady state at which a signal has a value, in its own unit; empty if there is none near
   * what the log covers.
   *
   * @param signal its number in the log. Under a condition, the input is at its mean.
   */
  public Optional<OperatingRange.Point> point(int signal, double value) {
    double[] rest = new double[1 + source.log().drives()];
    rest[signal] = source.scaled(signal, value);
    int open = signal == RangeTerms.OUTPUT ? RangeTerms.INPUT : RangeTerms.OUTPUT;
    UnivariateFunction imbalance =
        trial -> {
          rest[open] = trial;
          return imbalance(rest);
        };
    Knots covered = source.knots(open, 2);
    double step = (covered.high() - covered.low()) / SCAN;
    OptionalDouble from =
        IntStream.range(-SCAN / 5, SCAN + SCAN / 5)
            .boxed()
            .sorted(Comparator.comparingInt(k -> Math.abs(k - SCAN / 2)))
            .mapToDouble(k -> covered.low() + k * step)
            .filter(trial -> imbalance.value(trial) * imbalance.value(trial + step) <= 0)
            .findFirst();
    if (from.isEmpty() && source.condition() == 0) {
      return Optional.empty();
    }
    // A condition that only ramps leaves the steady state open. The response does not depend on it.
    rest[open] =
        from.isEmpty()
            ? 0
            : new BrentSolver(1e-14, 1e-12, 0)
                .solve(1000, imbalance, from.getAsDouble(), from.getAsDouble() + step);
    return Optional.of(
        new OperatingRange.Point(
            value,
            source.unscaled(RangeTerms.INPUT, rest[RangeTerms.INPUT]),
            source.unscaled(RangeTerms.OUTPUT, rest[RangeTerms.OUTPUT]),
            new LoopModel(List.of(Region.inUnitsOf(linearised(rest), source.log(), 0)), risk)));
  }

  private double imbalance(double[] rest) {
    double sum = offset - Polynomials.sum(whole.fit().denominator()) * rest[RangeTerms.OUTPUT];
    for (int j = 0; j < terms.all().size(); j++) {
      sum +=
          Polynomials.sum(whole.fit().taps(j))
              * terms.all().get(j).value().applyAsDouble((signal, lag) -> rest[signal]);
    }
    return sum;
  }

  /**
   * θ = M β, for the fitted numbers β. So the region is M times theirs, with the constant for θ's
   * own length.
   */
  private OutputModel linearised(double[] rest) {
    OutputModel all = whole.scaled();
    List<double[]> rows = new ArrayList<>();
    IntStream.rangeClosed(1, shape.order())
        .forEach(lag -> rows.add(slopes(rest, RangeTerms.OUTPUT, lag)));
    int[] lags =
        IntStream.rangeClosed(
                Math.max(1, Collections.min(shape.lags()) - 1),
                Collections.max(shape.lags()) + shape.order())
            .filter(
                lag ->
                    Arrays.stream(slopes(rest, RangeTerms.INPUT, lag))
                        .anyMatch(slope -> Math.abs(slope) > NUDGE))
            .toArray();
    IntStream.rangeClosed(lags[0], lags[lags.length - 1])
        .forEach(lag -> rows.add(slopes(rest, RangeTerms.INPUT, lag)));
    Matrix map = Matrix.of(rows.toArray(double[][]::new));
    int size = rows.size();
    double constant =
        size
            * new FDistribution(null, size, whole.fit().rows() - all.parameters())
                .inverseCumulativeProbability(1 - risk);
    Matrix axes =
        map.times(all.spread())
            .times(Math.sqrt(constant / all.noise().confidenceConstant()))
            .transpose()
            .above(Matrix.zeros(size, size));
    Matrix root =
        Matrix.of(new QRDecomposition(new Array2DRowRealMatrix(axes.toArray())).getR().getData())
            .block(0, 0, size, size)
            .transpose();
    OutputModel.Noise noise = all.noise();
    return new OutputModel(
        shape.order(),
        List.of(lags[0]),
        List.of(size - shape.order()),
        all.theta().times(map.transpose()),
        root,
        new OutputModel.Noise(
            noise.numerator(),
            noise.denominator(),
            noise.sigma(),
            constant,
            noise.chow(),
            source.loadLags(),
            source.loadTaps()));
  }

  /** For each fitted number, how its column changes with one lag of one signal. */
  private double[] slopes(double[] rest, int moved, int movedLag) {
    double[] slopes = new double[whole.scaled().parameters()];
    if (moved == RangeTerms.OUTPUT) {
      slopes[movedLag - 1] = 1;
    }
    int index = shape.order();
    for (RangeTerms.Term term : terms.all().subList(0, terms.varying())) {
      for (int tap = term.lag(); tap < term.lag() + term.taps(); tap++) {
        int shift = tap;
        DoubleUnaryOperator at =
            change ->
                term.value()
                    .applyAsDouble(
                        (signal, lag) ->
                            rest[signal]
                                + (signal == moved && lag + shift == movedLag ? change : 0));
        slopes[index++] = (at.applyAsDouble(NUDGE) - at.applyAsDouble(-NUDGE)) / (2 * NUDGE);
      }
    }
    return slopes;
  }
}
