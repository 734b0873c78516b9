package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The poles of an estimate: the roots of each output's F. */
public final class Poles {
  /** Two estimates of one pole may be this far apart. */
  private static final double SAME_POLE = 0.02;

  /** The cosine of the angle between two rows of B that count as parallel. */
  private static final double PARALLEL = 0.98;

  private Poles() {}

  /** The frequencies at which the estimate may resonate, in radians per sample. */
  static List<Double> angles(LoopModel model) {
    return model.outputs().stream()
        .filter(output -> output.order() > 1)
        .flatMap(output -> of(output).stream())
        .map(pole -> Math.abs(pole.getArgument()))
        .filter(angle -> angle > 0 && angle < Math.PI)
        .distinct()
        .toList();
  }

  /** The size of an output's largest pole. */
  static double radius(OutputModel output) {
    return of(output).stream().mapToDouble(Complex::abs).max().orElse(0);
  }

  /**
   * Two outputs that seem to show one and the same pole on or outside the unit circle: both have
   * it, and the inputs move it in the same proportions.
   *
   * @param model a scaled model
   * @return their indices; empty if there are none
   */
  public static List<Integer> sharedByOutputs(LoopModel model) {
    for (int i = 0; i < model.loops(); i++) {
      for (int j = i + 1; j < model.loops(); j++) {
        for (Complex first : lasting(model, i)) {
          for (Complex second : lasting(model, j)) {
            double cosine =
                drive(model.outputs().get(i), first)
                    .adjointTimes(drive(model.outputs().get(j), second))
                    .norm();
            if (first.subtract(second).abs() < SAME_POLE && cosine > PARALLEL) {
              return List.of(i, j);
            }
          }
        }
      }
    }
    return List.of();
  }

  /** An output's poles that are unstable, or that the region allows on the unit circle. */
  private static List<Complex> lasting(LoopModel model, int index) {
    OutputModel output = model.outputs().get(index);
    List<Complex> poles = new ArrayList<>();
    for (Complex pole : of(output)) {
      Frequency nearest = new Frequency(model, Math.abs(pole.getArgument()));
      double value = nearest.equations().get(index, index).abs();
      boolean unsure = value * value <= nearest.uncertainty(index).re(index, index);
      if (pole.abs() >= 1 - 1e-6 || (unsure && pole.abs() > 1 - SAME_POLE)) {
        poles.add(pole);
      }
    }
    return poles;
  }

  /** Each input's Bⱼ at a pole, as a column of length 1. */
  private static ComplexMatrix drive(OutputModel output, Complex pole) {
    ComplexMatrix drive = new ComplexMatrix(output.taps().size(), 1);
    for (int j = 0; j < output.taps().size(); j++) {
      for (int tap = 0; tap < output.taps().get(j); tap++) {
        Complex term =
            pole.pow(-output.firstLags().get(j) - tap)
                .multiply(output.theta().get(0, output.firstTapIndex(j) + tap));
        drive.add(j, 0, term.getReal(), term.getImaginary());
      }
    }
    return drive.times(1 / drive.norm());
  }

  /** The model with each pole multiplied by a factor. */
  static LoopModel shrunk(LoopModel model, double factor) {
    return new LoopModel(
        model.outputs().stream().map(output -> shrunk(output, factor)).toList(), model.delta());
  }

  private static OutputModel shrunk(OutputModel output, double factor) {
    return output.withRegion(
        Matrix.build(
            1,
            output.parameters(),
            (i, j) ->
                output.theta().get(0, j) * (j < output.order() ? Math.pow(factor, j + 1) : 1)),
        output.spread());
  }

  private static List<Complex> of(OutputModel output) {
    return Arrays.stream(
            Polynomials.roots(Polynomials.denominator(output.theta().flatten(), output.order())))
        .map(root -> new Complex(root[0], root[1]))
        .toList();
  }
}
