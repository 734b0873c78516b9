package io.github.dualgain.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.Plant;
import io.github.dualgain.planning.Controller;
import java.util.SplittableRandom;

/**
 * A simulated plant under its own controller, which gives a log and then judges a certificate.
 *
 * @param plant from the inputs to the measurements; its D is not used
 * @param stateNoise G of x⁺ = A x + B u + G v, with v standard
 * @param sensorNoise the standard deviation on each measurement
 * @param drift that of the steps of a load on the inputs, which decays by 2% a row
 * @param controller from the error to the inputs
 * @param amplitude the probing takes levels up to this size
 * @param hold for this many rows each
 */
record LoggedLoop(
    Model plant,
    Matrix stateNoise,
    Matrix sensorNoise,
    double drift,
    Model controller,
    double amplitude,
    int hold) {
  private static final int UNLOGGED = 100;

  /** x⁺ = A x + B u and y = C x + D u. */
  record Model(Matrix a, Matrix b, Matrix c, Matrix d) {
    static Model of(JsonNode node) {
      Matrix b = matrix(node.get("B"));
      Matrix c = matrix(node.get("C"));
      Matrix d = node.has("D") ? matrix(node.get("D")) : Matrix.zeros(c.rows(), b.columns());
      return new Model(matrix(node.get("A")), b, c, d);
    }
  }

  /** A rig of benchmarks/loops/rigs.json. */
  static LoggedLoop ofRig(JsonNode rig) {
    Model plant = Model.of(rig);
    int m = plant.b().columns();
    Matrix none = Matrix.zeros(m, m);
    return new LoggedLoop(
        plant,
        matrix(rig.get("G")),
        Matrix.build(m, m, (i, j) -> i == j ? rig.get("sensorNoise").get(i).asDouble() : 0),
        0,
        rig.get("heldBy").isNull()
            ? new Model(none, none, none, none)
            : Model.of(rig.get("heldBy")),
        rig.get("amplitude").asDouble(),
        rig.get("hold").asInt());
  }

  /** The spectral radius of the loop under its own controller. */
  double slowestPole() {
    Matrix top = plant.a().minus(plant.b().times(controller.d()).times(plant.c()));
    return Linear.spectralRadius(
        top.beside(plant.b().times(controller.c()))
            .above(controller.b().times(plant.c()).times(-1).beside(controller.a())));
  }

  /** A log as CSV, in single precision. */
  String log(int rows, SplittableRandom random) {
    int m = plant.b().columns();
    StringBuilder text = new StringBuilder("time");
    for (int i = 0; i < plant.c().rows() + m; i++) {
      text.append(i < plant.c().rows() ? ",x" + (i + 1) : ",u" + (i + 1 - plant.c().rows()));
    }
    Matrix state = Matrix.zeros(plant.a().rows(), 1);
    Matrix memory = Matrix.zeros(controller.a().rows(), 1);
    Matrix load = Matrix.zeros(m, 1);
    Matrix probing = load;
    for (int k = -UNLOGGED; k < rows; k++) {
      if (k >= 0 && k % hold == 0) {
        probing = Matrix.build(m, 1, (i, j) -> amplitude * random.nextDouble(-1, 1));
      }
      Matrix measured = plant.c().times(state).plus(noise(sensorNoise, random));
      Matrix input =
          probing.plus(controller.c().times(memory)).minus(controller.d().times(measured));
      if (k >= 0) {
        text.append('\n').append(k / 10.0);
        for (double value : measured.above(input).flatten()) {
          text.append(',').append((float) value);
        }
      }
      memory = controller.a().times(memory).minus(controller.b().times(measured));
      state =
          plant
              .a()
              .times(state)
              .plus(plant.b().times(input.plus(load)))
              .plus(noise(stateNoise, random));
      load = load.times(0.98).plus(noise(Matrix.identity(m).times(drift), random));
    }
    return text.append('\n').toString();
  }

  /**
   * Whether a certificate is false: the true γ is above the certified one or, where the plant has
   * states that are not measured, the loop is unstable. So is one for the wrong columns.
   */
  boolean breaks(Controller found) {
    Estimate estimate = found.estimate();
    if (estimate.inputs() != plant.b().columns()
        || !estimate.inputNames().stream().allMatch(name -> name.startsWith("u"))) {
      return true;
    }
    Matrix a = Matrix.identity(plant.a().rows());
    Matrix b = plant.b().times(0);
    for (int k = 0; k < estimate.decimation(); k++) {
      a = plant.a().times(a);
      b = plant.a().times(b).plus(plant.b());
    }
    if (plant.c().equals(Matrix.identity(a.rows()))) {
      Plant truth = Plant.of(a, b).fittedTo(estimate);
      return ClosedLoop.of(truth, found.gain(), found.certificate().performance()).gamma()
          > found.gamma();
    }
    // The loop's state is the plant's, then the past values that the controller keeps.
    int r = estimate.outputs();
    int past = estimate.states() - r;
    Matrix seen = Linear.blockDiagonal(plant.c(), Matrix.identity(past));
    Matrix input = found.gain().times(seen);
    Matrix shifts = estimate.theta().block(r, 0, past, estimate.theta().columns());
    Matrix loop =
        a.beside(Matrix.zeros(a.rows(), past))
            .plus(b.times(input))
            .above(shifts.times(seen.above(input)));
    return Linear.spectralRadius(loop) >= 1;
  }

  private static Matrix noise(Matrix gain, SplittableRandom random) {
    return gain.times(Matrix.build(gain.columns(), 1, (i, j) -> random.nextGaussian()));
  }

  private static Matrix matrix(JsonNode rows) {
    return Matrix.build(rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j).asDouble());
  }
}
