package io.github.dualgain.io.internal.stored;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Caveat;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
   * @param caveats the file's, and those that the logs give
   */
  public record Result(List<String> faults, String check, List<Caveat> caveats) {}

  /** The fit to the logs that the plan was made from, and the logs that came after. */
  private record FirstFit(Estimate estimate, List<Path> later) {}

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
              + " give the stated estimate and bound. The first data were taken from the file: add their logs to check them too.",
          caveats(controller.first(), added.get()));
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
        "",
        controller.caveats());
  }

  /** The first data may stand at either end of the list. */
  private Result againstAll(List<Path> files, Estimate last) {
    List<String> faults = new ArrayList<>();
    for (boolean leading : new boolean[] {true, false}) {
      Optional<FirstFit> first = firstFit(files, leading, last);
      if (first.isPresent()) {
        faults = faults(first.get().estimate(), last);
        if (faults.isEmpty()) {
          return new Result(
              faults,
              "The logs' "
                  + Words.count(last.samples(), "step")
                  + " give the stated estimates and bounds.",
              caveats(first.get().estimate(), inTurn(first.get(), last)));
        }
      }
    }
    if (faults.isEmpty()) {
      return new Result(
          faults(controller.first(), last),
          "The logs' "
              + Words.count(last.samples(), "step")
              + " give the stated estimate and bound. The first estimate was taken from the file: list its logs first to check it too.",
          caveats(last, last));
    }
    return new Result(faults, "", controller.caveats());
  }

  private Optional<FirstFit> firstFit(List<Path> files, boolean leading, Estimate whole) {
    long wanted = controller.first().samples();
    for (int count = 1; count < files.size() && whole.samples() > wanted; count++) {
      List<Path> part =
          leading ? files.subList(0, count) : files.subList(files.size() - count, files.size());
      Optional<Estimate> fit = attempt(() -> identification.fit(LogFiles.open(part, layout)));
      if (fit.isPresent() && fit.get().samples() >= wanted) {
        List<Path> rest =
            leading ? files.subList(count, files.size()) : files.subList(0, files.size() - count);
        return fit.filter(estimate -> estimate.samples() == wanted)
            .map(estimate -> new FirstFit(estimate, rest));
      }
    }
    return Optional.of(new FirstFit(whole, List.of())).filter(fit -> whole.samples() == wanted);
  }

  /** The logs added as they were when the controller was made, so that the checks repeat. */
  private Estimate inTurn(FirstFit first, Estimate whole) {
    return first.later().isEmpty()
        ? whole
        : attempt(() -> first.estimate().updated(LogFiles.open(first.later(), layout)))
            .orElse(whole);
  }

  /** The logs can add a caveat. The only one that they can lift is that nobody had checked them. */
  private List<Caveat> caveats(Estimate first, Estimate last) {
    Map<Caveat.Kind, Caveat> caveats = new LinkedHashMap<>();
    controller.caveats().forEach(caveat -> caveats.put(caveat.kind(), caveat));
    caveats.remove(Caveat.Kind.UNCHECKED);
    controller.caveats(first, last).forEach(caveat -> caveats.putIfAbsent(caveat.kind(), caveat));
    return List.copyOf(caveats.values());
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
