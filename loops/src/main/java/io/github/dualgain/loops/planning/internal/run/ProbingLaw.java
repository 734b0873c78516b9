package io.github.dualgain.loops.planning.internal.run;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.PidLaw;
import io.github.dualgain.model.Limits.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The input during an experiment: the holder's output, or the holding input, plus the probing.
 *
 * <p>It starts with no bump. Its first input is the present one, and its set point is the first
 * measurement. Both then glide to where they belong, so that a holder with no integral action keeps
 * no false offset. A step allocates nothing.
 */
public final class ProbingLaw {
  private static final int GLIDE_STEPS = 30;

  /** After a pause, an output has jumped if it moved by this many times its largest step so far. */
  private static final double JUMP = 1.5;

  private final List<Range> limits;
  private final double[] setpoint;
  private final double[] holding;
  private final @Nullable PidLaw law;
  private final boolean integrates;
  private final double[] applied;
  private final double[] previous;
  private final double[] largestMove;
  private final double[] firstOutput;
  private final double[] surplus;
  private final double[] base;
  private final double[] added;
  private final double[] aim;
  private int glided;
  private boolean fresh = true;
  private boolean paused;

  /** Takes a range for each input. */
  public ProbingLaw(Optional<Pid> holder, PlantSignals rest, List<Range> limits) {
    int loops = limits.size();
    this.limits = limits;
    setpoint = rest.setpoint().stream().mapToDouble(Double::doubleValue).toArray();
    holding = new double[loops];
    Arrays.setAll(holding, j -> limits.get(j).clip(rest.holdingInput().get(j)));
    law = holder.map(pid -> new PidLaw(pid, 1, limits, setpoint, holding)).orElse(null);
    integrates = holder.filter(pid -> pid.ki().maxAbs() > 0).isPresent();
    applied = holding.clone();
    previous = new double[loops];
    largestMove = new double[loops];
    firstOutput = new double[loops];
    surplus = new double[loops];
    base = new double[loops];
    added = new double[loops];
    aim = new double[loops];
  }

  /** Starts afresh from this input at the next step. */
  public void takeOver(double[] presentInput) {
    recall(presentInput);
    fresh = true;
  }

  /** Notes the input that was in fact applied in the last step. */
  public void recall(double[] input) {
    for (int j = 0; j < applied.length; j++) {
      applied[j] = limits.get(j).clip(input[j]);
    }
  }

  /** The holder's memory is kept over a pause, unless the outputs have jumped meanwhile. */
  public void pause() {
    paused = true;
  }

  /** The next input, in an array that the next call overwrites. The outputs must be finite. */
  public double[] input(double[] output, double[] probing) {
    for (int i = 0; i < output.length && !fresh; i++) {
      double move = Math.abs(output[i] - previous[i]);
      fresh = paused && law != null && move > JUMP * largestMove[i];
      largestMove[i] = paused ? largestMove[i] : Math.max(largestMove[i], move);
    }
    boolean restarts = fresh;
    if (fresh) {
      restart(output, probing);
    }
    paused = false;
    System.arraycopy(output, 0, previous, 0, previous.length);
    double left = glided < GLIDE_STEPS ? (1 + Math.cos(Math.PI * glided++ / GLIDE_STEPS)) / 2 : 0;
    for (int j = 0; j < applied.length; j++) {
      added[j] = probing[j] + left * surplus[j];
      aim[j] = setpoint[j] + left * (firstOutput[j] - setpoint[j]);
      applied[j] = limits.get(j).clip(holding[j] + added[j]);
    }
    if (law != null) {
      if (restarts) {
        // The law's first step keeps the input that it is given, with what is added.
        Arrays.setAll(applied, j -> base[j] + added[j]);
        law.restart(applied);
      }
      law.setSetpoint(aim);
      System.arraycopy(law.input(output, added), 0, applied, 0, applied.length);
    }
    return applied;
  }

  /** The holding input, with no feedback, in the same array. */
  public double[] rest() {
    takeOver(holding);
    return applied;
  }

  private void restart(double[] output, double[] probing) {
    for (int j = 0; j < applied.length; j++) {
      base[j] = integrates ? limits.get(j).clip(applied[j] - probing[j]) : holding[j];
      surplus[j] = applied[j] - probing[j] - base[j];
    }
    System.arraycopy(output, 0, firstOutput, 0, firstOutput.length);
    glided = 0;
    fresh = false;
  }
}
