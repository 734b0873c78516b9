package io.github.dualgain.io.internal.stored;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.SampleTimes;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.planning.Controller;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Fits logs afresh, and holds a controller's estimates against them. */
public final class Refit {
  /** Of an input's root mean square: far above rounding, and far below any effect. */
  private static final double HOLDING_TOLERANCE = 1e-6;

  private final Controller controller;
  private final LogLayout layout;
  private final Identification identification;
  private final List<BadInputException> refusals = new ArrayList<>();

  /**
   * The outcome.
   *
   * @param faults what is wrong
   * @param check what was found to hold, if there are no faults
   */
  public record Result(List<String> faults, String check) {}

  private Refit(Controller controller, LogLayout layout) {
    this.controller = controller;
    this.layout = layout;
    Estimate estimate = controller.estimate();
    Matrix noise = estimate.snapshot().noise();
    identification =
        (noise == null
                ? Identification.withEstimatedNoise()
                : Identification.withNoiseCovariance(noise))
            .delta(estimate.delta())
            .confidence(estimate.confidence())
            .offset(estimate.hasOffset())
            .setpoint(estimate.setpoint())
            .lags(estimate.lags())
            .decimate(estimate.decimation());
  }

  /** Takes all the logs, or those that came after the plan. Their number of steps tells which. */
  public static Result of(Controller controller, LogLayout layout, List<Path> logs) {
    return new Refit(controller, layout).check(logs);
  }

  private Result check(List<Path> files) {
    Log log = LogFiles.open(files, layout);
    long wanted = controller.estimate().samples();
    long before = controller.first().samples();
    Optional<Estimate> alone = attempt(() -> identification.fit(log));
    if (alone.isPresent() && alone.get().samples() == wanted) {
      return againstAll(files, alone.get());
    }
    Optional<Estimate> added = attempt(() -> controller.first().updated(log));
    if (added.isPresent() && added.get().samples() == wanted) {
      return new Result(
          faults(controller.first(), added.get()),
          "The experiment's "
              + Words.count(wanted - before, "step")
              + " give the stated estimate and bound. The first data were taken from the file: add their logs to check them too.");
    }
    long found =
        alone
            .map(Estimate::samples)
            .or(() -> added.map(estimate -> estimate.samples() - before))
            .orElseThrow(() -> refusals.get(0));
    return new Result(
        List.of(
            "The logs hold "
                + Words.count(found, "step")
                + ", but the controller rests on "
                + wanted
                + ", of which "
                + (wanted - before)
                + " are the experiment's. Give all its logs, or only the experiment's."),
        "");
  }

  /** The first data may stand at either end of the list. */
  private Result againstAll(List<Path> files, Estimate last) {
    List<String> faults = new ArrayList<>();
    for (boolean leading : new boolean[] {true, false}) {
      Optional<Estimate> first = firstFit(files, leading, last);
      if (first.isPresent()) {
        faults = faults(first.get(), last);
        if (faults.isEmpty()) {
          return new Result(
              faults,
              "The logs' "
                  + Words.count(last.samples(), "step")
                  + " give the stated estimates and bounds.");
        }
      }
    }
    if (faults.isEmpty()) {
      return new Result(
          faults(controller.first(), last),
          "The logs' "
              + Words.count(last.samples(), "step")
              + " give the stated estimate and bound. The first estimate was taken from the file: list its logs first to check it too.");
    }
    return new Result(faults, "");
  }

  private Optional<Estimate> firstFit(List<Path> files, boolean leading, Estimate whole) {
    long wanted = controller.first().samples();
    for (int count = 1; count < files.size() && whole.samples() > wanted; count++) {
      List<Path> part =
          leading ? files.subList(0, count) : files.subList(files.size() - count, files.size());
      Optional<Estimate> fit = attempt(() -> identification.fit(LogFiles.open(part, layout)));
      if (fit.isPresent() && fit.get().samples() >= wanted) {
        return fit.filter(estimate -> estimate.samples() == wanted);
      }
    }
    return Optional.of(whole).filter(estimate -> estimate.samples() == wanted);
  }

  private List<String> faults(Estimate first, Estimate last) {
    List<String> faults = new ArrayList<>(controller.verify(first, last));
    Estimate stated = controller.estimate();
    double[] holding = stated.holdingInput();
    double[] measured = last.holdingInput();
    for (int i = 0; i < holding.length && faults.isEmpty(); i++) {
      int column = last.states() + i;
      double spread =
          Math.sqrt(
              last.information().get(column, column) * last.confidenceConstant() / last.samples());
      if (!(Math.abs(holding[i] - measured[i])
          <= HOLDING_TOLERANCE * (spread + Math.abs(measured[i])))) {
        faults.add("The holding input is not what the logs give.");
      }
    }
    if (SampleTimes.differ(stated.sampleTime(), last.sampleTime())) {
      faults.add("The sample time is not what the logs give.");
    }
    return faults;
  }

  /** A part of the logs may well be too poor for a fit of its own. */
  private Optional<Estimate> attempt(Supplier<Estimate> fit) {
    try {
      return Optional.of(fit.get());
    } catch (BadInputException refusal) {
      refusals.add(refusal);
      return Optional.empty();
    }
  }
}
