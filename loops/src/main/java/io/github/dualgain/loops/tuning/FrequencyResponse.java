package io.github.dualgain.loops.tuning;

import io.github.dualgain.loops.internal.design.Bound;
import io.github.dualgain.loops.internal.design.ComplexMatrix;
import io.github.dualgain.loops.internal.design.DesignCase;
import io.github.dualgain.loops.internal.design.Frequency;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Grid;
import io.github.dualgain.loops.internal.design.Scaling;
import io.github.dualgain.loops.internal.design.WorstCase;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.internal.Discretisation;
import io.github.dualgain.loops.model.internal.LawForm;
import io.github.dualgain.loops.model.internal.RunningForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * The plant and the loop at one frequency, over the whole region: a point of a Bode or Nyquist
 * plot.
 *
 * @param frequency in radians per unit of the log's time
 * @param plant G, in output per input, with a row for each output and a column for each input
 * @param loop G K, if there is one loop
 * @param sensitivity the size of S; with several loops its largest singular value, in scaled
 *     signals
 * @param complementary the same for T
 */
public record FrequencyResponse(
    double frequency,
    List<List<Disk>> plant,
    Optional<Disk> loop,
    Size sensitivity,
    Size complementary) {
  private static final int PER_DECADE = 50;
  private static final int MOST_RIPPLE_POINTS = 600;

  /** The plot starts this far below the frequency at which the loop starts to act. */
  private static final double LEAD_IN = 0.04;

  /**
   * A complex response: the estimate's, and the disk that those of the region's plants fill.
   *
   * @param real the estimate's real part
   * @param imaginary its imaginary part
   * @param centreReal the real part of the disk's centre
   * @param centreImaginary its imaginary part
   * @param radius infinite where the log allows a pole at this frequency; the centre is then the
   *     estimate
   */
  public record Disk(
      double real, double imaginary, double centreReal, double centreImaginary, double radius) {
    private static Disk of(Complex estimate, Complex centre, double radius) {
      return new Disk(
          estimate.getReal(),
          estimate.getImaginary(),
          centre.getReal(),
          centre.getImaginary(),
          radius);
    }

    private Disk times(Complex factor) {
      return of(
          new Complex(real, imaginary).multiply(factor),
          new Complex(centreReal, centreImaginary).multiply(factor),
          radius * factor.abs());
    }
  }

  /**
   * The size of a response.
   *
   * @param estimate with the estimated plant
   * @param worst a bound for every plant in the region
   */
  public record Size(double estimate, double worst) {}

  /** Copies the lists. */
  public FrequencyResponse {
    plant = plant.stream().map(List::copyOf).toList();
  }

  /**
   * A few hundred points, in rising order from well below the crossover to the Nyquist frequency.
   */
  public static List<FrequencyResponse> of(PidController controller) {
    Scaling scaling = controller.request().scaling();
    LoopModel model = scaling.scale(controller.certificate().model());
    LawForm form = controller.request().runner().forms().get(0);
    DesignCase shown =
        new DesignCase(
            model,
            new RunningForm(Discretisation.BACKWARD, 0, 0, form.rate(), form.integrates()),
            false);
    Gains gains = scaling.gains(controller.pid());
    double acting = 1;
    while (acting > 1e-7
        && WorstCase.of(new Frequency(shown, acting), gains, 0).size(Bound.SENSITIVITY) > 0.5) {
      acting /= 1.5;
    }
    double ripple = Math.max(0.3, Math.PI * Grid.longestLag(model) / MOST_RIPPLE_POINTS);
    return Grid.of(List.of(shown), LEAD_IN * acting, PER_DECADE, Math.PI, ripple).points().stream()
        .filter(point -> point.omega() > 0 && point.response() != null)
        .map(point -> at(point, gains, scaling))
        .toList();
  }

  private static FrequencyResponse at(Frequency point, Gains gains, Scaling scaling) {
    List<List<Disk>> plant = new ArrayList<>();
    for (int i = 0; i < point.loops(); i++) {
      plant.add(new ArrayList<>());
      for (int j = 0; j < point.loops(); j++) {
        plant
            .get(i)
            .add(disk(point, i, j).times(new Complex(scaling.output(i) / scaling.input(j))));
      }
    }
    Complex g = point.difference();
    WorstCase exact = WorstCase.of(point, gains, 0);
    WorstCase worst = WorstCase.of(point, gains, 1);
    return new FrequencyResponse(
        point.omega() / scaling.sampleTime(),
        plant,
        point.loops() == 1
            ? Optional.of(disk(point, 0, 0).times(gains.numerator(point).get(0, 0).divide(g)))
            : Optional.empty(),
        new Size(exact.size(Bound.SENSITIVITY), worst.size(Bound.SENSITIVITY)),
        new Size(exact.size(Bound.COMPLEMENTARY), worst.size(Bound.COMPLEMENTARY)));
  }

  /** The values G for which y = G and u = 1 give v* Π v ≤ 0. */
  private static Disk disk(Frequency point, int output, int input) {
    int column = point.loops() + input;
    Complex f = point.equations().get(output, output);
    Complex b = point.equations().get(output, column).negate();
    ComplexMatrix r = point.uncertainty(output);
    Complex estimate = b.divide(f);
    double clearance = f.abs() * f.abs() - r.re(output, output);
    if (!(clearance > 0)) {
      return Disk.of(estimate, estimate, Double.POSITIVE_INFINITY);
    }
    // In terms of G's distance from the estimate, nothing cancels in a small region.
    Complex pull = estimate.multiply(r.re(output, output)).add(r.get(output, column));
    double atEstimate =
        estimate.conjugate().multiply(pull.add(r.get(output, column))).getReal()
            + r.re(column, column);
    Complex shift = pull.divide(clearance);
    return Disk.of(
        estimate,
        estimate.add(shift),
        Math.sqrt(Math.max(0, atEstimate / clearance + shift.abs() * shift.abs())));
  }
}
