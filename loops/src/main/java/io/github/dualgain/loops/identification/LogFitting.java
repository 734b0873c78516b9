package io.github.dualgain.loops.identification;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Progress;
import io.github.dualgain.internal.Parallel;
import io.github.dualgain.loops.identification.UnusableLogException.Reason;
import io.github.dualgain.loops.identification.internal.checks.LogChecks;
import io.github.dualgain.loops.identification.internal.checks.OperatingPoint;
import io.github.dualgain.loops.identification.internal.checks.OutputFindings;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.identification.internal.search.OutputFit;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Fits each output of a log, checks the fits, and joins them into an estimate. The components are
 * the settings of a {@link LoopIdentification}.
 */
record LogFitting(
    double delta,
    List<Double> setpoint,
    List<Limits.Range> limits,
    Executor executor,
    Progress progress) {
  private static final String TASK = "Fitting the model";

  /**
   * @param estimate the result
   * @param unchecked its regions before the residuals could widen them
   * @param misfit why no certificate may rest on it, if that is so
   */
  record Findings(LoopEstimate estimate, LoopModel unchecked, Optional<String> misfit) {
    /** The estimate, unless no certificate may rest on it. */
    LoopEstimate usable() {
      if (misfit.isPresent()) {
        throw new UnusableLogException(Reason.POOR_FIT, misfit.get(), estimate);
      }
      return estimate;
    }
  }

  /** Fits each output by a method, which gets that output's fit and index, and gives its region. */
  Findings findings(LoopData data, BiFunction<OutputFit, Integer, Optional<Region>> method) {
    int loops = data.loops();
    requireSize("setpoint", setpoint.size(), loops, "output");
    requireSize("limits.inputs", limits.size(), loops, "input");
    ScaledLog log = new ScaledLog(data);
    LogChecks checks = new LogChecks(data, log);
    checks.requireInformative();
    AtomicInteger done = new AtomicInteger();
    int parts = loops * Shape.HIGHEST_ORDER;
    progress.report(TASK, 0, parts);
    List<OutputFindings> findings =
        Parallel.map(
            executor,
            loops,
            i -> {
              Fitter fitter = new Fitter(log, i);
              Runnable tick =
                  () -> progress.report(TASK, Math.min(parts - 1, done.incrementAndGet()), parts);
              Region region =
                  method
                      .apply(new OutputFit(fitter, delta / loops, tick), i)
                      .orElseThrow(() -> undetermined(checks, data.outputNames().get(i)));
              return OutputFindings.of(data, fitter, region);
            });
    progress.report(TASK, parts, parts);
    return new Findings(
        assemble(data, log, checks, findings),
        new LoopModel(
            IntStream.range(0, loops)
                .mapToObj(i -> findings.get(i).unchecked().inUnitsOf(log, i))
                .toList(),
            delta),
        findings.stream()
            .flatMap(output -> output.misfit().stream())
            .findFirst()
            .map(checks::about));
  }

  private LoopEstimate assemble(
      LoopData data, ScaledLog log, LogChecks checks, List<OutputFindings> findings) {
    int loops = data.loops();
    List<OutputModel> outputs =
        IntStream.range(0, loops)
            .mapToObj(i -> findings.get(i).region().inUnitsOf(log, i))
            .toList();
    List<Limits.Range> ranges = IntStream.range(0, 2 * loops).mapToObj(checks::range).toList();
    OperatingPoint point =
        new OperatingPoint(
            data,
            log,
            findings.stream().map(output -> output.region().fit()).toList(),
            setpoint,
            ranges);
    List<String> caveats = new ArrayList<>(checks.caveats(limits));
    List<String> warnings = new ArrayList<>(data.warnings());
    warnings.addAll(checks.warnings(limits));
    for (OutputFindings output : findings) {
      caveats.addAll(output.caveats());
      warnings.addAll(output.warnings());
    }
    caveats.addAll(point.caveats(ranges));
    warnings.addAll(point.warnings(limits));
    return new LoopEstimate(
        new LoopModel(outputs, delta),
        point.signals(),
        ranges.subList(loops, 2 * loops),
        ranges.subList(0, loops),
        log.rows(),
        caveats,
        warnings);
  }

  private static UnusableLogException undetermined(LogChecks checks, String output) {
    return new UnusableLogException(
        Reason.TOO_LITTLE_DATA,
        checks.about(
            "there is too little data: the inputs do not move enough to determine any model of "
                + quote(output)
                + ". Start the log ten rows or more before the first move, step each input on its own, and log until the output has answered."),
        null);
  }

  private static void requireSize(String key, int size, int loops, String signal) {
    if (size != 0 && size != loops) {
      throw new BadInputException(
          key
              + " is given for "
              + count(size, signal)
              + ", but the log has "
              + loops
              + ". Give it for each column in data."
              + signal
              + "s.");
    }
  }
}
