package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.loops.model.Pid;
import java.util.ArrayList;
import java.util.List;

/**
 * A PID's K(z) as x⁺ = A x + B e, u = C x + D e. There is a state for each input with integral
 * action, and then one for each input with derivative action.
 */
public record PidRealisation(Matrix a, Matrix b, Matrix c, Matrix d) {
  public static PidRealisation of(Pid pid) {
    int loops = pid.loops();
    double filter = pid.filterTime() + pid.sampleTime();
    Matrix integral = pid.ki().times(pid.sampleTime());
    Matrix derivative = pid.kd().times(1 / filter);
    Matrix all = integral.above(derivative.times(-pid.sampleTime() / filter));
    List<Integer> kept = new ArrayList<>();
    for (int row = 0; row < 2 * loops; row++) {
      if (all.block(row, 0, 1, loops).maxAbs() > 0) {
        kept.add(row);
      }
    }
    int states = kept.size();
    return new PidRealisation(
        Matrix.build(
            states, states, (i, j) -> i != j ? 0 : kept.get(i) < loops ? 1 : pid.filterPole()),
        Matrix.build(states, loops, (i, j) -> all.get(kept.get(i), j) + 0.0),
        Matrix.build(loops, states, (i, j) -> kept.get(j) % loops == i ? 1 : 0),
        pid.kp().plus(integral).plus(derivative));
  }

  public JsonObject tree() {
    return JsonObject.of("A", a).with("B", b).with("C", c).with("D", d);
  }
}
