package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.RunningExperiment;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.planning.internal.HoldingController;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.ProbingLimits;
import io.github.dualgain.loops.planning.internal.StepCost;
import io.github.dualgain.loops.planning.internal.run.ProbingLaw;
import io.github.dualgain.loops.planning.internal.run.RecordedLog;
import io.github.dualgain.model.Limits.Range;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A running experiment: it gives the next input for each measurement, and records both.
 *
 * <p>It starts with no bump, and clips the inputs to their limits. It stops on an output that is
 * not finite or is beyond its limits. What it gives from then on, or after its last step, depends
 * on the plant:
 *
 * <ul>
 *   <li>In open loop, or with no finite measurement, it gives the holding input.
 *   <li>Under a controller it goes on regulating, with no probing. Only where an output has left
 *       its limits and the plant is surely stable does it open the loop, and give the holding
 *       input.
 * </ul>
 *
 * <p>So an integrating or unstable plant is held for as long as {@link #input} is called. A step
 * allocates nothing, except that strategy rounds fits and plans in the step between two parts. Not
 * safe for several threads.
 */
public final class LoopExperiment implements RunningExperiment {
  /** What it runs on, and how far. */
  enum Mode {
    /** A rig, to the end of the last part. */
    WHOLE,
    /** A rig, for the planned part alone. */
    PART,
    /** A simulated plant: it counts crossings of the output limits, and goes on. */
    SIMULATED
  }

  private final PlanRequest request;
  private final Mode mode;
  private final int loops;
  private final RecordedLog recorded;
  private final StepCost price;
  private final boolean surelyStable;
  private final double[] output;
  private final double[] probing;
  private final double[] deviations;
  private final double[] answer;
  private LoopPlan part;
  private ProbingLaw law;
  private int stepInPart;
  private int steps;
  private long crossings;
  private double cost;
  private boolean open;
  private boolean ended;
  private @Nullable String stopReason;
  private @Nullable LoopResult result;

  LoopExperiment(LoopPlan plan, Mode mode, int stepsDone) {
    part = plan;
    request = plan.request();
    this.mode = mode;
    loops = request.estimate().loops();
    recorded = new RecordedLog(request.fitted().data(), plan.steps());
    price = new StepCost(request.weight());
    surelyStable = HoldingController.isSurelyStable(request.estimate().model());
    output = new double[loops];
    probing = new double[loops];
    answer = new double[loops];
    deviations = new double[2 * loops];
    law = lawOf(plan);
    stepInPart = stepsDone;
    steps = stepsDone;
  }

  private ProbingLaw lawOf(LoopPlan plan) {
    return new ProbingLaw(
        plan.probing().holder(), plan.estimate().signals(), request.inputLimits());
  }

  /**
   * Makes the next input this one, from which the experiment then glides to its own. Without this
   * call it starts from the holding input.
   *
   * @param presentInput what each input is now, in its own unit
   * @throws BadInputException if there is not a finite value for each input
   */
  public void takeOver(double[] presentInput) {
    if (presentInput.length != loops || !isFinite(presentInput)) {
      throw new BadInputException(
          "The present input is "
              + Arrays.toString(presentInput)
              + ". Give a finite number for each of "
              + request.fitted().data().inputNames()
              + ".");
    }
    law.takeOver(presentInput);
  }

  @Override
  public boolean running() {
    return !ended && (stepInPart < part.steps() || (mode != Mode.PART && part.hasLaterParts()));
  }

  /**
   * {@inheritDoc}
   *
   * @param measured each output and then, if they are measured during the experiment, each load
   */
  @Override
  public double[] input(double[] measured) {
    read(measured);
    if (!ended) {
      watch();
    }
    if (running() && stepInPart == part.steps()) {
      nextPart();
    }
    double[] input = running() ? step(measured) : afterEnd(measured);
    System.arraycopy(input, 0, answer, 0, loops);
    return answer;
  }

  @Override
  public Optional<String> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  @Override
  public int steps() {
    return steps;
  }

  /** Σ yᵀQy + uᵀRu so far, in deviations from the operating point. */
  @Override
  public double cost() {
    return cost;
  }

  /**
   * Ends the experiment, early if need be, fits all data again, and certifies a controller.
   *
   * @param lastMeasured the measurement that followed the last input
   * @throws BadInputException if it has too few or too many values
   */
  public LoopResult finish(double[] lastMeasured) {
    read(lastMeasured);
    endRun(lastMeasured);
    ended = true;
    if (result == null) {
      result = part.finish(allData());
    }
    return stopReason == null
        ? result
        : result.withWarning("The experiment stopped after " + steps + " steps. " + stopReason);
  }

  /** Takes the steps of an earlier log again, which restores the holder's memory. */
  void replay(Log log) {
    if (log.stateNames().size() != loops || log.inputNames().size() < loops) {
      throw new BadInputException(
          "The log to go on from must have the outputs "
              + request.fitted().data().outputNames()
              + " and the inputs "
              + request.fitted().data().inputNames()
              + ".");
    }
    log.replay(
        new Log.Sink() {
          @Override
          public void startRun(String source) {
            pause();
          }

          @Override
          public void row(double[] measured, double[] drive, long line) {
            if (isFinite(measured) && isFinite(Arrays.copyOf(drive, loops)) && running()) {
              double[] all = Arrays.copyOf(measured, drive.length);
              System.arraycopy(drive, loops, all, loops, drive.length - loops);
              read(all);
              law.input(output, nextProbing());
              law.recall(drive);
              record(all, drive);
            } else {
              pause();
            }
          }
        });
    pause();
  }

  private void pause() {
    law.pause();
    recorded.startRun();
    open = false;
  }

  /** Ends it early. */
  void stop(String reason) {
    ended = true;
    stopReason = reason;
  }

  long crossings() {
    return crossings;
  }

  RecordedLog recorded() {
    return recorded;
  }

  private void read(double[] measured) {
    int loads = request.fitted().data().loadNames().size();
    if (measured.length != loops && measured.length != loops + loads) {
      throw new BadInputException(
          "A measurement has "
              + measured.length
              + " values. Give one for each of "
              + request.fitted().data().outputNames()
              + (loads == 0
                  ? "."
                  : ", and then for all or none of " + request.fitted().data().loadNames() + "."));
    }
    System.arraycopy(measured, 0, output, 0, loops);
  }

  private double[] step(double[] measured) {
    double[] input = law.input(output, nextProbing());
    record(measured, input);
    return input;
  }

  private double[] nextProbing() {
    for (int j = 0; j < loops; j++) {
      probing[j] = part.probing().signal().get(stepInPart, j);
    }
    return probing;
  }

  private void record(double[] measured, double[] input) {
    for (int s = 0; s < deviations.length; s++) {
      deviations[s] = (s < loops ? output[s] : input[s - loops]) - request.rest(s);
    }
    cost += price.of(deviations);
    recorded.add(measured, input);
    open = true;
    stepInPart++;
    steps++;
  }

  private double[] afterEnd(double[] measured) {
    endRun(measured);
    boolean regulates =
        part.probing().holder().isPresent()
            && isFinite(output)
            && (stopReason == null || !surelyStable);
    Arrays.fill(probing, 0);
    return regulates ? law.input(output, probing) : law.rest();
  }

  private void endRun(double[] measured) {
    if (open && isFinite(measured)) {
      Arrays.fill(probing, Double.NaN);
      recorded.add(measured, probing);
    }
    open = false;
  }

  private void watch() {
    for (int i = 0; i < loops; i++) {
      Range range = request.limits(i);
      if (!Double.isFinite(output[i])) {
        stop("The " + request.describe(i) + " is not a finite number.");
        return;
      }
      if (range.room(output[i]) < 0) {
        crossings++;
        if (mode != Mode.SIMULATED) {
          stop(
              "The "
                  + request.describe(i)
                  + " is "
                  + output[i]
                  + ", beyond its limits "
                  + ProbingLimits.brief(range)
                  + ".");
        }
        return;
      }
    }
  }

  private LoopData allData() {
    return recorded.rows() == 0
        ? request.fitted().data()
        : request.fitted().data().and(recorded.data());
  }

  /** Fits again, and either ends or plans the next part. */
  private void nextPart() {
    LoopResult soFar = part.finish(allData());
    try {
      if (!soFar.met()) {
        LoopPlan next = part.next(soFar);
        if (!next.probing().holder().equals(part.probing().holder())) {
          law = lawOf(next);
          law.takeOver(answer);
        }
        part = next;
        stepInPart = 0;
        return;
      }
    } catch (UnreachableTargetException | SolverFailureException refusal) {
      stopReason = "No next part could be planned. " + refusal.getMessage();
    }
    result = soFar;
    ended = true;
  }

  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
