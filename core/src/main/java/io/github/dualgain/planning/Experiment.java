package io.github.dualgain.planning;

import io.github.dualgain.RunningExperiment;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Recorder;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.model.Limits;
import io.github.dualgain.planning.internal.Finishing;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.ProbingSignal;
import io.github.dualgain.planning.internal.sdp.GainSdp;
import io.github.dualgain.planning.internal.strategy.RoundsStrategy;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A running experiment: it gives the next input for each measured state, and records both.
 *
 * <p>It works at the log's rate. With decimation k, call it for every sample, and it holds each
 * input for k of them. Inputs are clipped to their limits. On a state that is NaN or beyond its
 * limits it stops, and gives the holding input. A step allocates nothing, except that strategy
 * rounds solves its next plan in the step between two parts. Not safe for several threads.
 */
public final class Experiment implements RunningExperiment {
  /** What it runs on, and how far. */
  enum Mode {
    /** A rig, to the end of the last part. */
    WHOLE,
    /** A rig, for the planned part alone. */
    PART,
    /** A simulated plant: it counts crossings of the state limits, and goes on. */
    SIMULATED,
    /** The same with no cost, and no diagnostics in the estimate. */
    REHEARSED
  }

  private final PlanContext task;
  private final Design design;
  private final Mode mode;
  private final Recorder recorder;
  private final FeedbackLaw law;
  private final ProbingSignal probing;
  private final Limits.Range[] stateLimits;
  private final double[][] weights;
  private final double[] holding;
  private final double[] applied;
  private final int decimation;
  private Design part;
  private Exploration left;
  private Optional<Exploration> afterPart;
  private int partEnd;
  private long samples;
  private long crossings;
  private double cost;
  private boolean open;
  private boolean ended;
  private @Nullable String stopReason;

  Experiment(PlanContext task, Design design, long seed, Mode mode, int stepsDone) {
    Estimate estimate = task.estimate();
    this.task = task;
    this.design = design;
    this.mode = mode;
    recorder = mode == Mode.REHEARSED ? estimate.quickRecorder() : estimate.recorder();
    law = new FeedbackLaw(estimate.signals(), estimate.lags(), design.gain());
    probing =
        new ProbingSignal(
            design.covariance(),
            task.limits(),
            Seeds.PROBING.of(seed, estimate.samples()),
            stepsDone);
    weights = Linear.blockDiagonal(task.weights().state(), task.weights().input()).toArray();
    stateLimits = task.limits().states().toArray(Limits.Range[]::new);
    holding = estimate.holdingInput();
    probing.clip(holding);
    applied = holding.clone();
    decimation = estimate.decimation();
    part = design;
    left = task.exploration();
    afterPart = mode == Mode.PART ? Optional.empty() : RoundsStrategy.after(left, design);
    partEnd = design.steps();
    samples = (long) stepsDone * decimation;
  }

  /** Whether it wants another state. */
  @Override
  public boolean running() {
    return !ended && (samples < (long) partEnd * decimation || afterPart.isPresent());
  }

  /**
   * The input to apply from this measured state. Once the experiment has ended, that is the holding
   * input.
   *
   * @return an array that the next call overwrites
   */
  @Override
  public double[] input(double[] state) {
    FeedbackLaw.requireLength(state, stateLimits.length);
    if (!ended) {
      watch(state);
    }
    if (running() && samples == (long) partEnd * decimation) {
      nextPart(state);
    }
    if (!running()) {
      endRun(state);
      System.arraycopy(holding, 0, applied, 0, applied.length);
      return applied;
    }
    if (samples % decimation == 0) {
      double[] input = law.input(state);
      probing.addTo(input);
      cost += mode == Mode.REHEARSED ? 0 : law.cost(weights);
    }
    System.arraycopy(law.latest(), 0, applied, 0, applied.length);
    recorder.add(state, applied);
    open = true;
    samples++;
    return applied;
  }

  /** Why it stopped early, if a state was NaN or beyond its limits. */
  @Override
  public Optional<String> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** The steps of the model that are done. */
  @Override
  public int steps() {
    return (int) (samples / decimation);
  }

  /** Σ xᵀQx + uᵀRu so far, in deviations from the operating point. */
  @Override
  public double cost() {
    return cost;
  }

  /**
   * Ends the experiment, early if need be, and certifies a controller from what was measured.
   *
   * @param lastState the state that followed the last input
   * @throws UnreachableTargetException if the data certify no controller at all
   */
  public Controller finish(double[] lastState) {
    Estimate last = close(lastState);
    return new Finishing(task, design, last)
        .controller(
            stopReason()
                .map(reason -> "The experiment stopped after " + steps() + " steps. " + reason)
                .stream()
                .toList());
  }

  Estimate close(double[] lastState) {
    FeedbackLaw.requireLength(lastState, stateLimits.length);
    endRun(lastState);
    ended = true;
    return recorder.estimate();
  }

  /** Ends it early. */
  void stop(String reason) {
    ended = true;
    stopReason = reason;
  }

  long samples() {
    return samples;
  }

  long crossings() {
    return crossings;
  }

  private void endRun(double[] state) {
    if (open) {
      recorder.endRun(state);
      open = false;
    }
  }

  private void watch(double[] state) {
    for (int i = 0; i < state.length; i++) {
      Limits.Range range = stateLimits[i];
      if (Double.isFinite(state[i]) && range.room(state[i]) >= 0) {
        continue;
      }
      crossings++;
      if (mode == Mode.WHOLE || mode == Mode.PART) {
        stop(
            "State \""
                + task.estimate().stateNames().get(i)
                + "\" is "
                + (Double.isFinite(state[i])
                    ? state[i]
                        + ", beyond its limits ["
                        + Numbers.brief(range.low())
                        + ", "
                        + Numbers.brief(range.high())
                        + "]."
                    : "not a finite number."));
      }
      return;
    }
  }

  /** Estimates again, and either ends or plans the next part. */
  private void nextPart(double[] state) {
    left = afterPart.orElseThrow();
    PlanContext now =
        new PlanContext(task.services(), task.frame().with(recorder.estimateAt(state)), left);
    GainSdp sdp = new GainSdp(now.frame());
    if (sdp.meetsTarget(sdp.design(), now.session())) {
      ended = true;
      return;
    }
    part = RoundsStrategy.next(now, part);
    law.switchTo(part.gain());
    probing.switchTo(part.covariance());
    partEnd += part.steps();
    afterPart = RoundsStrategy.after(left, part);
  }
}
