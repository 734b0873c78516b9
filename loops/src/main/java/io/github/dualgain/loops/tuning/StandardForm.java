package io.github.dualgain.loops.tuning;

import io.github.dualgain.loops.model.Pid;
import java.util.ArrayList;
import java.util.List;

/**
 * One loop's gains as most PLCs take them: K = Kp (1 + 1 / (Ti s) + Td s / (Tf s + 1)). Times are
 * in the log's unit, and Tf is that of the parallel form.
 *
 * @param kp Kp, in input per output
 * @param integralTime Ti = Kp / Ki; infinite with no integral action
 * @param derivativeTime Td = Kd / Kp
 */
public record StandardForm(double kp, double integralTime, double derivativeTime) {
  /** The form of each loop; empty if the gains couple the loops, or a Kp is 0. */
  public static List<StandardForm> of(Pid pid) {
    List<StandardForm> loops = new ArrayList<>();
    for (int i = 0; i < pid.loops(); i++) {
      for (int j = 0; j < pid.loops(); j++) {
        boolean absent = pid.ki().get(i, j) == 0 && pid.kd().get(i, j) == 0;
        if (i == j ? pid.kp().get(i, j) == 0 : !absent || pid.kp().get(i, j) != 0) {
          return List.of();
        }
      }
      double kp = pid.kp().get(i, i);
      double ki = pid.ki().get(i, i);
      double kd = pid.kd().get(i, i);
      loops.add(
          new StandardForm(
              kp, ki == 0 ? Double.POSITIVE_INFINITY : kp / ki, kd == 0 ? 0 : kd / kp));
    }
    return List.copyOf(loops);
  }
}
