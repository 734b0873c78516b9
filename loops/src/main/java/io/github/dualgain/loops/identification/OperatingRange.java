package io.github.dualgain.loops.identification;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A one-loop plant whose response changes with its operating point: a region at each of some
 * points. Each is for small moves about its point.
 *
 * @param by the name of the signal that tells the points apart
 * @param signal which kind of signal that is
 * @param points at least two, in rising order of it
 * @param shape the fitted equation's, by which it can be fitted again
 */
public record OperatingRange(String by, Signal signal, List<Point> points, List<Integer> shape) {
  /** What an operating point is read from. */
  public enum Signal {
    /** The plant's input. */
    INPUT,
    /** Its output. */
    OUTPUT,
    /** Something else that is measured, such as a flow. */
    CONDITION
  }

  /**
   * A steady state, in the log's units.
   *
   * @param at the value of the range's signal
   * @param input that which holds it
   * @param output where it rests
   * @param model the plants that the log allows there
   */
  public record Point(double at, double input, double output, LoopModel model) {
    /** The estimate's steady change of the output for each unit of input. */
    public double gain() {
      OutputModel equation = model.outputs().get(0);
      double[] theta = equation.theta().flatten();
      return Arrays.stream(theta, equation.order(), theta.length).sum()
          / (1 - Arrays.stream(theta, 0, equation.order()).sum());
    }
  }

  /**
   * Copies the lists.
   *
   * @throws BadInputException if the points do not rise, or are not of one loop
   */
  public OperatingRange {
    points = List.copyOf(points);
    shape = List.copyOf(shape);
    for (int k = 0; k < Math.max(2, points.size()); k++) {
      if (k >= points.size()
          || points.get(k).model.loops() != 1
          || (k > 0 && !(points.get(k).at > points.get(k - 1).at))) {
        throw new BadInputException(
            "A range needs two or more points of one loop, in rising order.");
      }
    }
  }

  /** The first point's place. */
  public double low() {
    return points.get(0).at;
  }

  /** The last point's place. */
  public double high() {
    return points.get(points.size() - 1).at;
  }

  /** The point whose output is nearest to a set point; under a condition, the middle one. */
  public Point nearest(double setpoint) {
    return signal == Signal.CONDITION
        ? points.get(points.size() / 2)
        : Collections.min(
            points, Comparator.comparingDouble(point -> Math.abs(point.output - setpoint)));
  }

  /** Such as "gain 0.32 at valve = 30, rising to 2.4 at 90". */
  public String sentence() {
    Point least =
        Collections.min(points, Comparator.comparingDouble(point -> Math.abs(point.gain())));
    Point most =
        Collections.max(points, Comparator.comparingDouble(point -> Math.abs(point.gain())));
    Point first = least.at < most.at ? least : most;
    Point second = least.at < most.at ? most : least;
    return "gain "
        + brief(first.gain(), 2)
        + " at "
        + by
        + " = "
        + brief(first.at, 3)
        + (least.at < most.at ? ", rising to " : ", falling to ")
        + brief(second.gain(), 2)
        + " at "
        + brief(second.at, 3);
  }
}
