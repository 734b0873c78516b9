package io.github.dualgain.cli.internal.feedback;

import static io.github.dualgain.cli.internal.Text.number;

import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.HeldOut;
import io.github.dualgain.identification.Whiteness;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.model.Limits;
import io.github.dualgain.planning.Prospects;
import io.github.dualgain.planning.RobustLqr;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What {@code identify} tells of a state problem. */
final class IdentifySummary {
  private IdentifySummary() {}

  static void tell(StateProblem fitted) {
    Context context = fitted.context();
    Result result = context.result();
    Path file = fitted.file();
    Estimate estimate = fitted.estimate();
    Diagnosis diagnosis = Diagnosis.of(estimate, fitted.problem().log());
    result.warn(diagnosis.warnings());
    putModel(estimate, diagnosis, result);

    Prospects prospects = fitted.planner().prospects(estimate, fitted.performance());
    result.warn(prospects.warnings());
    result.putAll(Verdicts.fields(prospects));
    sayProspects(prospects, result);
    result.say(fitted.wording().gammaRemark());
    sayModel(estimate, diagnosis, result);
    Limits limits = fitted.problem().exploration().limits().fittedTo(estimate);
    warnOfLimits(
        "The holding input",
        estimate.inputNames(),
        estimate.holdingInput(),
        limits.inputs(),
        result);
    warnOfLimits(
        "The set point", estimate.stateNames(), estimate.setpoint(), limits.states(), result);

    Optional<RobustLqr> lqr =
        prospects.gammaNow().isPresent() ? robustLqr(fitted, result) : Optional.empty();
    result.put(
        "robustLqr",
        lqr.map(found -> JsonObject.of("gain", found.gain()).with("cost", found.cost())));
    lqr.ifPresent(
        found ->
            result.say(
                "The robust LQR holds the plant at a cost of "
                    + number(found.cost())
                    + " a step at most."));
    if (prospects.gammaNow().isPresent()) {
      result.suggest(
          "dualgain plan "
              + Terminal.word(file)
              + context.problemOptions()
              + context.folder().option());
    } else {
      result.suggest(
          "record another log, add it to data.files, and identify again. For its inputs: dualgain excite"
              + excitation(estimate, limits));
    }
    context
        .folder()
        .writeReport(
            file,
            reports ->
                reports.identify(
                    fitted.planner(), estimate, diagnosis, fitted.performance(), prospects));
  }

  /** The arguments of excite: each input with its limits, or with blanks for them. */
  private static String excitation(Estimate estimate, Limits limits) {
    StringBuilder words = new StringBuilder();
    for (int i = 0; i < estimate.inputs(); i++) {
      Limits.Range range = limits.inputs().get(i);
      String low = Double.isFinite(range.low()) ? number(range.low()) : "LOW";
      String high = Double.isFinite(range.high()) ? number(range.high()) : "HIGH";
      words
          .append(' ')
          .append(Terminal.word(estimate.inputNames().get(i) + "=" + low + ":" + high));
    }
    return words.toString();
  }

  private static void warnOfLimits(
      String what, List<String> names, double[] values, List<Limits.Range> ranges, Result result) {
    for (int i = 0; i < values.length; i++) {
      if (ranges.get(i).room(values[i]) <= 0) {
        result.warn(
            what
                + " "
                + names.get(i)
                + " = "
                + number(values[i])
                + " is not inside its limits, so no experiment can be planned there. Choose another setpoint, or widen the limits.");
      }
    }
  }

  private static Optional<RobustLqr> robustLqr(StateProblem fitted, Result result) {
    try {
      return Optional.of(
          fitted.planner().robustLqr(fitted.estimate(), fitted.problem().exploration().weights()));
    } catch (UnreachableTargetException | SolverFailureException none) {
      result.warn("No robust LQR was found. " + none.getMessage());
      return Optional.empty();
    }
  }

  private static void putModel(Estimate estimate, Diagnosis diagnosis, Result result) {
    result
        .put("samples", estimate.samples())
        .put("states", estimate.stateNames())
        .put("inputs", estimate.inputNames())
        .put("sampleTime", estimate.sampleTime())
        .put("A", estimate.a())
        .put("B", estimate.b())
        .put("noiseCovariance", estimate.noiseCovariance())
        .put("setpoint", estimate.setpoint())
        .put("holdingInput", estimate.holdingInput())
        .put("confidenceConstant", estimate.confidenceConstant())
        .put("caveats", estimate.caveats().stream().map(Caveat::message).toList())
        .put("whiteness", fields(estimate.whiteness()))
        .put(
            "whitening",
            diagnosis
                .remedy()
                .map(
                    trial ->
                        JsonObject.of("lags", trial.lags())
                            .with("decimate", trial.decimation())
                            .with("offset", trial.offset())))
        .put("heldOut", diagnosis.heldOut().map(IdentifySummary::fields));
  }

  private static Optional<JsonObject> fields(Whiteness test) {
    return Optional.of(test)
        .filter(Whiteness::tested)
        .map(done -> JsonObject.of("passed", done.passed()).with("pValue", done.pValue()));
  }

  private static JsonObject fields(HeldOut heldOut) {
    return JsonObject.of("steps", heldOut.steps())
        .with("fit", heldOut.fit())
        .with("error", heldOut.error())
        .with("expectedError", heldOut.expectedError());
  }

  private static void sayProspects(Prospects prospects, Result result) {
    if (prospects.gammaNow().isPresent()) {
      String now = Text.gamma(prospects.gammaNow());
      String scheduled = Text.gamma(prospects.gammaScheduledFloor());
      result.say(
          "The data certify gamma "
              + now
              + " now. Exploring could bring that toward "
              + Text.gamma(prospects.gammaNominal())
              + (scheduled.equals(now) ? ", but not" : ", or toward " + scheduled)
              + " with a controller scheduled in advance.");
    } else {
      result.say(
          "The data certify no controller yet."
              + (prospects.gammaNominal().isPresent()
                  ? " If the estimate were exact, gamma would be "
                      + Text.gamma(prospects.gammaNominal())
                      + "."
                  : ""));
    }
  }

  private static void sayModel(Estimate estimate, Diagnosis diagnosis, Result result) {
    Whiteness whiteness = estimate.whiteness();
    result.say(
        "Fitted "
            + Text.count(estimate.samples(), "step")
            + " of "
            + String.join(", ", estimate.stateNames())
            + " under "
            + String.join(", ", estimate.inputNames())
            + "."
            + (whiteness.tested() && whiteness.passed() ? " The residuals look white." : ""));
    diagnosis
        .heldOut()
        .ifPresent(
            heldOut ->
                result.say(
                    "Fit on "
                        + Text.count(heldOut.steps(), "held-out step")
                        + ", where 1 is perfect: "
                        + Text.named(
                            estimate.stateNames(),
                            heldOut.fit().stream().mapToDouble(Double::doubleValue).toArray())
                        + "."));
    if (estimate.hasOffset()) {
      result.say(
          "The set point "
              + Text.named(estimate.stateNames(), estimate.setpoint())
              + " takes the input "
              + Text.named(estimate.inputNames(), estimate.holdingInput())
              + ".");
    }
  }
}
