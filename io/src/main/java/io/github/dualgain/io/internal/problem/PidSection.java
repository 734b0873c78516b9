package io.github.dualgain.io.internal.problem;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A PID's gains, as {@code loop.current} gives them and as the stored files hold them. */
public final class PidSection {
  static final List<String> KEYS = List.of("Kp", "Ki", "Kd", "Tf", "Ti", "Td");

  private PidSection() {}

  /** Reads what a user wrote, in parallel or standard form. A missing term is zero. */
  public static Pid read(Field pid, int loops, double sampleTime) {
    pid.allowOnly(KEYS);
    Matrix kp = gain(pid.get("Kp"), loops);
    Matrix ki = term(pid, "Ki", "Ti", kp);
    Matrix kd = term(pid, "Kd", "Td", kp);
    if (kp.maxAbs() + ki.maxAbs() + kd.maxAbs() == 0) {
      throw pid.fault(
          pid.key() + " has no gain. Give one as in {Kp: 2, Ki: 0.02}, or omit " + pid.key() + ".");
    }
    double filter = pid.get("Tf").optional(Field::number).orElse(0.0);
    if (filter < 0) {
      throw pid.get("Tf").expected("a time of 0 or more");
    }
    return pid.check(() -> new Pid(kp, ki, kd, filter, sampleTime));
  }

  /** Reads what {@link #tree} wrote. */
  public static Pid restore(Field pid, int loops, double sampleTime) {
    Matrix kp = pid.get("Kp").matrix(loops, loops);
    Matrix ki = pid.get("Ki").matrix(loops, loops);
    Matrix kd = pid.get("Kd").matrix(loops, loops);
    double filter = pid.get("Tf").number();
    return pid.check(() -> new Pid(kp, ki, kd, filter, sampleTime));
  }

  public static JsonObject tree(Pid pid) {
    return JsonObject.of("Kp", pid.kp())
        .with("Ki", pid.ki())
        .with("Kd", pid.kd())
        .with("Tf", pid.filterTime());
  }

  /** Ki = Kp / Ti or Kd = Kp Td, with a time for each input. A Ti of 0 is off, as in most PLCs. */
  private static Matrix term(Field pid, String parallel, String standard, Matrix kp) {
    Field field = pid.get(standard);
    int loops = kp.rows();
    if (!field.isPresent()) {
      return gain(pid.get(parallel), loops);
    }
    if (pid.get(parallel).isPresent()) {
      throw field.fault(pid.key() + " has both " + parallel + " and " + standard + ". Keep one.");
    }
    double[] times = perLoop(field, loops);
    if (Arrays.stream(times).anyMatch(time -> time < 0)) {
      throw field.expected("times of 0 or more");
    }
    boolean divides = standard.equals("Ti");
    return Matrix.build(
        loops,
        loops,
        (i, j) -> times[i] == 0 ? 0 : divides ? kp.get(i, j) / times[i] : kp.get(i, j) * times[i]);
  }

  private static Matrix gain(Field field, int loops) {
    if (!field.isPresent()) {
      return Matrix.zeros(loops, loops);
    }
    return field.isNested() ? field.matrix(loops, loops) : Matrix.diagonal(perLoop(field, loops));
  }

  /** A bare number serves every loop. */
  private static double[] perLoop(Field field, int loops) {
    List<Double> values =
        field.isList()
            ? LoopSection.perLoop(field, loops)
            : Collections.nCopies(loops, field.number());
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** K(z) as x⁺ = A x + B e, u = C x + D e. */
  public static JsonObject stateSpace(Pid pid) {
    StateSpace law = LinearLaw.of(pid).realisation();
    return JsonObject.of("A", law.a()).with("B", law.b()).with("C", law.c()).with("D", law.d());
  }
}
