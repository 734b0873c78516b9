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
import io.github.dualgain.loops.identification.internal.checks.Refusal;
import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.identification.internal.search.Choice;
import io.github.dualgain.loops.identification.internal.search.OutputFit;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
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
   * @param refusals why no certificate may rest on it, each under the log's name
   */
  record Fitted(LoopEstimate estimate, LoopModel unchecked, List<Refusal> refusals) {
    /** The estimate, unless no certificate may rest on it. */
    LoopEstimate usable() {
      if (!refusals.isEmpty()) {
        throw new UnusableLogException(
            refusals.get(0).reason(), refusals.get(0).message(), estimate);
      }
      return estimate;
    }
  }

  /** How one output gets its region. */
  interface Method {
    /** Empty if the log determines none. Outputs are counted from 0. */
    Optional<Choice> fit(OutputFit output, int index);
  }

  Fitted fit(LoopData data, LoopFindings.Repairs repairs, Method method) {
    return fit(data, repairs, false, method);
  }

  /** A simple model is known to miss a part of the response, so its region may grow further. */
  Fitted fit(LoopData data, LoopFindings.Repairs repairs, boolean simple, Method method) {
    int loops = data.loops();
    requireSize("setpoint", setpoint.size(), loops, "output");
    requireSize("limits.inputs", limits.size(), loops, "input");
    ScaledLog log = new ScaledLog(data, repairs);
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
              Choice choice =
                  method
                      .fit(new OutputFit(fitter, delta / loops, tick), i)
                      .orElseThrow(() -> undetermined(checks, data.outputNames().get(i)));
              return new OutputFindings(data, fitter, choice, simple);
            });
    progress.report(TASK, parts, parts);
    return new Fitted(
        assemble(data, log, checks, findings),
        model(log, i -> findings.get(i).choice().region().scaled()),
        findings.stream()
            .flatMap(output -> output.refusals().stream())
            .map(one -> new Refusal(one.reason(), one.kind(), checks.about(one.message())))
            .toList());
  }

  private LoopModel model(ScaledLog log, IntFunction<OutputModel> scaled) {
    return new LoopModel(
        IntStream.range(0, log.loops())
            .mapToObj(i -> Region.inUnitsOf(scaled.apply(i), log, i))
            .toList(),
        delta);
  }

  private LoopEstimate assemble(
      LoopData data, ScaledLog log, LogChecks checks, List<OutputFindings> findings) {
    int loops = data.loops();
    List<Limits.Range> ranges = IntStream.range(0, 2 * loops).mapToObj(log::range).toList();
    OperatingPoint point =
        new OperatingPoint(
            data,
            log,
            findings.stream().map(output -> output.region().fit()).toList(),
            setpoint,
            ranges);
    List<LoopCaveat> caveats = new ArrayList<>(checks.caveats(limits));
    List<String> warnings = new ArrayList<>(data.warnings());
    List<LoopModel> rivals = new ArrayList<>();
    warnings.addAll(checks.warnings(limits));
    for (OutputFindings output : findings) {
      caveats.addAll(output.caveats());
      warnings.addAll(output.warnings());
      for (OutputModel rival : output.choice().rivals()) {
        rivals.add(
            model(
                    log,
                    i -> findings.get(i).equals(output) ? rival : findings.get(i).region().scaled())
                .withRadius(0));
      }
    }
    caveats.addAll(point.caveats(ranges));
    warnings.addAll(point.warnings(limits));
    return new LoopEstimate(
            model(log, i -> findings.get(i).region().scaled()),
            point.signals(),
            ranges.subList(loops, 2 * loops),
            ranges.subList(0, loops),
            log.rows(),
            List.of(),
            warnings)
        .withFindings(
            LoopFindings.NONE
                .withCaveats(caveats)
                .withRivals(rivals)
                .withRepairs(log.repairs())
                .withLoads(loads(data, log, findings)));
  }

  private static List<LoopFindings.LoadPath> loads(
      LoopData data, ScaledLog log, List<OutputFindings> findings) {
    List<LoopFindings.LoadPath> paths = new ArrayList<>();
    for (int j = log.loops(); j < log.drives(); j++) {
      for (int i = 0; i < findings.size(); i++) {
        Fit fit = findings.get(i).region().fit();
        double[] taps = Polynomials.times(fit.taps(j), log.scale(i) / log.scale(log.loops() + j));
        paths.add(
            new LoopFindings.LoadPath(
                data.loadNames().get(j - log.loops()),
                i,
                fit.shape().lag(j),
                Arrays.stream(taps).boxed().toList()));
      }
    }
    return paths;
  }

  private static UnusableLogException undetermined(LogChecks checks, String output) {
    return new UnusableLogException(
        Reason.TOO_LITTLE_DATA,
        checks.about(
            "there is too little data: the inputs do not move enough to determine any model of "
                + quote(output)
                + ". Start the log well before the first move, step each input on its own, and log until the output has answered."),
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
