package io.github.dualgain.loops.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The responses that may limit a step, each one's logarithm taken as linear in the unknowns. */
final class Tangents {

  /** The most that log γ may rise in a step. Beyond that, the tangent lets Ki fall to nothing. */
  private static final double STEEPEST_RISE = 0.6;

  /** The relative step for the slope of a side bound, which may come from a simulation. */
  private static final double NUDGE = 1e-5;

  private final List<double[]> nudgedSides = new ArrayList<>();
  private final Assessment at;
  private final Unknowns unknowns;
  private final ComplexMatrix[][] directions;
  private final List<Response> responses = new ArrayList<>();
  private final List<double[]> gradients = new ArrayList<>();

  /**
   * A response at a point of the grid. The point −1 stands for the noise gain, and lower ones for
   * the side bounds.
   */
  private record Response(Bound bound, int point) {
    boolean isObjective() {
      return bound == Bound.LOAD;
    }

    /** The logarithm of its size, over its bound or else over a given γ. */
    double level(Assessment in, double gamma) {
      if (point < -1) {
        return in.sides()[-2 - point];
      } else if (point < 0) {
        return Math.log(in.noiseGain() / in.goal().noiseGain());
      }
      return Math.log(in.size(bound, point) / (isObjective() ? gamma : in.goal().peak()));
    }
  }

  /** A proposed step, with the fall of the merit that the tangents promise. */
  static final class Step {
    final double[] change;
    final double promise;

    /** The excess over the bounds that the tangents expect after it. */
    final double excess;

    private final QuadraticProgram solved;

    private Step(double[] change, double promise, double excess, QuadraticProgram solved) {
      this.change = change;
      this.promise = promise;
      this.excess = excess;
      this.solved = solved;
    }
  }

  Tangents(Assessment at, Unknowns unknowns) {
    this.at = at;
    this.unknowns = unknowns;
    directions = new ComplexMatrix[at.grid().points().size()][];
    responses.add(new Response(Bound.SENSITIVITY, -1));
    for (int k = 0; k < at.sides().length; k++) {
      responses.add(new Response(Bound.SENSITIVITY, -2 - k));
    }
    for (int k = 0; k < unknowns.count() && at.sides().length > 0; k++) {
      nudgedSides.add(
          at.goal()
              .sideLevels(unknowns.nudged(at.gains(), k, NUDGE * unknowns.unit(at.gains(), k))));
    }
    for (int k = 0; k < directions.length; k++) {
      for (Bound bound : Bound.ALL) {
        if (at.size(bound, k) > Assessment.RELEVANT * at.limit(bound)) {
          responses.add(new Response(bound, k));
        }
      }
    }
    for (Response response : responses) {
      gradients.add(gradient(response));
    }
  }

  /**
   * A first guess of the curvature: the mean of ‖dKn Y‖², the relative change of the loop that a
   * step makes. It does not depend on units, nor on how fast the loop is.
   */
  double[][] metric() {
    int count = unknowns.count();
    double[][] metric = new double[count][count];
    ComplexMatrix[] changes = new ComplexMatrix[count];
    for (int k = 0; k <= directions.length; k++) {
      boolean noise = k == directions.length;
      ComplexMatrix[] along =
          noise ? unknowns.directions(at.gains(), at.goal().nyquist()) : directions(k);
      ComplexMatrix response =
          noise
              ? ComplexMatrix.identity(at.goal().structure().outputs())
                  .times(1 / at.goal().noiseGain())
              : at.at(k).loadResponse();
      for (int i = 0; i < count; i++) {
        changes[i] = along[i].times(response);
        for (int j = 0; j <= i; j++) {
          metric[i][j] += changes[i].dot(changes[j]) / directions.length;
          metric[j][i] = metric[i][j];
        }
      }
    }
    for (int i = 0; i < count; i++) {
      // The filter has no effect while Kd is 0.
      metric[i][i] = metric[i][i] * (1 + 1e-6) + (i < unknowns.entries().size() ? 0 : 0.003);
    }
    return metric;
  }

  /** The step that minimises the merit's tangent plus ½ dᵀ curvature d. */
  Step step(double[][] curvature, double penalty) {
    double[] levels = new double[responses.size()];
    for (int r = 0; r < levels.length; r++) {
      levels[r] = responses.get(r).level(at, at.gamma());
    }
    return solve(curvature, penalty, levels);
  }

  /** The same with each tangent shifted by the error that it had at the end of a step. */
  Step corrected(double[][] curvature, double penalty, Step tried, Assessment end) {
    double[] levels = new double[responses.size()];
    for (int r = 0; r < levels.length; r++) {
      levels[r] =
          responses.get(r).level(end, at.gamma())
              - QuadraticProgram.dot(tried.change, gradients.get(r));
    }
    return solve(curvature, penalty, levels);
  }

  /** How the Lagrangian's gradient changed along a step that ended at the next tangents. */
  double[] gradientChange(Step step, Tangents next) {
    double[] change = new double[unknowns.count()];
    for (int r = 0; r < responses.size(); r++) {
      double multiplier = step.solved.multiplier(r);
      if (multiplier > 1e-5) {
        double[] after = next.gradient(responses.get(r));
        for (int i = 0; i < change.length; i++) {
          change[i] += multiplier * (after[i] - gradients.get(r)[i]);
        }
      }
    }
    return change;
  }

  /** The program's unknowns are the step, the change of log γ, and the excess. */
  private Step solve(double[][] curvature, double penalty, double[] levels) {
    int count = unknowns.count();
    List<Unknowns.Limit> limits = unknowns.limits(at.gains());
    double[][] rows = new double[levels.length + limits.size() + 2][count + 2];
    double[] bounds = new double[rows.length];
    int r = 0;
    for (; r < levels.length; r++) {
      System.arraycopy(gradients.get(r), 0, rows[r], 0, count);
      rows[r][responses.get(r).isObjective() ? count : count + 1] = -1;
      bounds[r] = -levels[r];
    }
    for (Unknowns.Limit limit : limits) {
      double length = 0;
      for (int i = 0; i < count; i++) {
        length += limit.weights()[i] * limit.weights()[i] / curvature[i][i];
      }
      for (int i = 0; i < count; i++) {
        rows[r][i] = limit.weights()[i] / Math.sqrt(length);
      }
      bounds[r++] = limit.slack() / Math.sqrt(length);
    }
    rows[r++][count + 1] = -penalty;
    rows[r][count] = 1;
    bounds[r] = STEEPEST_RISE;
    double[][] hessian = new double[count + 2][count + 2];
    for (int i = 0; i < count; i++) {
      System.arraycopy(curvature[i], 0, hessian[i], 0, count);
    }
    double[] cost = new double[count + 2];
    cost[count] = 1;
    cost[count + 1] = penalty;
    QuadraticProgram solved = new QuadraticProgram(hessian, cost, rows, bounds);
    double[] point = solved.point();
    double promise = penalty * (at.excess() - point[count + 1]) - point[count];
    return new Step(Arrays.copyOf(point, count), promise, point[count + 1], solved);
  }

  private double[] gradient(Response response) {
    if (response.point < -1) {
      int side = -2 - response.point;
      return IntStream.range(0, unknowns.count())
          .mapToDouble(
              k ->
                  (nudgedSides.get(k)[side] - at.sides()[side])
                      / (NUDGE * unknowns.unit(at.gains(), k)))
          .map(rise -> Double.isFinite(rise) ? rise : 0)
          .toArray();
    }
    ComplexMatrix slope;
    ComplexMatrix[] along;
    if (response.point < 0) {
      Eigenpairs spectrum = at.goal().noiseSpectrum(at.gains());
      slope =
          spectrum
              .vectors()
              .times(ComplexMatrix.diagonal(spectrum.weights()))
              .times(spectrum.vectors().adjointTimes(at.goal().atNyquist(at.gains())));
      along = unknowns.directions(at.gains(), at.goal().nyquist());
    } else {
      slope = at.at(response.point).slope(response.bound);
      along = directions(response.point);
    }
    double[] gradient = new double[along.length];
    for (int i = 0; i < along.length; i++) {
      gradient[i] = slope.dot(along[i]);
    }
    return gradient;
  }

  private ComplexMatrix[] directions(int point) {
    if (directions[point] == null) {
      directions[point] = unknowns.directions(at.gains(), at.grid().points().get(point));
    }
    return directions[point];
  }
}
