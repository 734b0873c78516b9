package io.github.dualgain.loops.identification;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.internal.Lazy;
import io.github.dualgain.loops.identification.LogFitting.Fitted;
import io.github.dualgain.loops.identification.LoopCaveat.Kind;
import io.github.dualgain.loops.identification.LoopFindings.Repairs;
import io.github.dualgain.loops.identification.UnusableLogException.Reason;
import io.github.dualgain.loops.identification.internal.checks.LogChecks;
import io.github.dualgain.loops.identification.internal.fit.Readings;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.search.OutputFit;
import io.github.dualgain.loops.identification.internal.search.Priors;
import io.github.dualgain.loops.model.LoopModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Mends a log's readings, searches for the general model, and prepares those that assume more: a
 * plant that was at rest when its test began, and one of lags with a dead time.
 *
 * @param earlier a fit to fewer rows, to start from
 * @param ranges how to test for a change with the operating point; empty for not at all
 */
record ModelSearch(
    LogFitting fitting,
    LoopData data,
    Priors priors,
    @Nullable LoopModel earlier,
    Optional<RangeFitting> ranges) {
  /** A rest is short if it is less than this share of its run. */
  private static final double SHORT_REST = 0.06;

  /**
   * The general estimate with its fallbacks, or the first of those where there is none.
   *
   * @param period at which the outputs wrap; empty to find out
   * @param atRest whether the user says that the plant was at rest
   */
  LoopEstimate run(OptionalDouble period, boolean atRest) {
    List<Double> periods =
        IntStream.range(0, data.loops())
            .mapToObj(i -> period.orElseGet(() -> Readings.period(data, i)))
            .toList();
    ScaledLog raw = new ScaledLog(data, new Repairs(periods, List.of(), false));
    new LogChecks(data, raw).requireMovement();
    Repairs repairs = new Repairs(periods, spikes(raw), atRest);
    Lazy<List<LoopEstimate>> fallbacks = new Lazy<>(() -> fallbacks(repairs, raw));
    Fitted general;
    try {
      general = fit(repairs, priors);
    } catch (UnusableLogException none) {
      return first(none.reason() == Reason.TOO_LITTLE_DATA ? fallbacks.get() : List.of())
          .orElseThrow(() -> none);
    }
    // A curve leaves errors that a linear fit can take for an operator's doing. The varying fit is
    // checked for one too, so it may then stand, but no average does.
    boolean steered =
        general.refusals().stream().anyMatch(one -> one.kind() == Kind.FEEDBACK_ALONE);
    Optional<RangeFitting.Found> varying =
        ranges
            .filter(
                any ->
                    data.loops() == 1
                        && general.refusals().stream()
                            .allMatch(
                                one ->
                                    one.kind() == Kind.MISSED_RESPONSE
                                        || (one.kind() == Kind.FEEDBACK_ALONE)
                                        || (one.kind() == Kind.RIVAL_MODEL
                                            && RangeFitting.mayBeBent(general.estimate()))))
            .flatMap(test -> test.run(general.estimate(), priors))
            .filter(found -> !steered || found.estimate().isPresent());
    if (varying.isEmpty()) {
      LoopEstimate linear = linear(general, fallbacks, raw);
      return ranges.flatMap(RangeFitting::by).map(name -> unscheduled(linear, name)).orElse(linear);
    }
    LoopCaveat caveat = varying.get().caveat();
    Supplier<List<LoopEstimate>> averages =
        () ->
            Stream.concat(
                    Stream.of(general.estimate()).filter(any -> general.refusals().isEmpty()),
                    steered ? Stream.empty() : fallbacks.get().stream())
                .map(
                    one ->
                        one.withFindings(
                            one.findings()
                                .withCaveats(
                                    Stream.concat(
                                            Stream.of(caveat), one.findings().caveats().stream())
                                        .toList())))
                .toList();
    return varying
        .get()
        .estimate()
        .map(found -> found.withFindings(found.findings().withFallbacks(averages)))
        .or(() -> first(averages.get()))
        .orElseThrow(
            () ->
                new UnusableLogException(
                    general.refusals().get(0).reason(),
                    caveat
                        .message()
                        .replaceFirst(
                            " The log does not certify.*nowhere\\.",
                            " No linear model fits the whole log."),
                    general.estimate()));
  }

  private static LoopEstimate unscheduled(LoopEstimate linear, String name) {
    String warning =
        "There is no schedule, since the log shows no clear change of the response with "
            + quote(name)
            + ". If there is one, log small steps of the input at several steady values of it.";
    return new LoopEstimate(
            linear.model(),
            linear.signals(),
            linear.inputRanges(),
            linear.outputRanges(),
            linear.rows(),
            linear.caveats(),
            Stream.concat(linear.warnings().stream(), Stream.of(warning)).toList())
        .withFindings(linear.findings());
  }

  private static LoopEstimate linear(
      Fitted general, Lazy<List<LoopEstimate>> fallbacks, ScaledLog raw) {
    LoopEstimate estimate = general.estimate();
    if (general.refusals().isEmpty()) {
      return estimate.withFindings(estimate.findings().withFallbacks(fallbacks::get));
    }
    // With next to no rest, a free starting state lets a plant of either sign fit.
    boolean mayHelp =
        general.refusals().stream()
            .allMatch(
                one ->
                    one.kind() == Kind.MISSED_RESPONSE
                        || (one.kind() == Kind.RIVAL_MODEL && restsBriefly(raw)));
    return first(mayHelp ? fallbacks.get() : List.of()).orElseGet(general::usable);
  }

  private static Optional<LoopEstimate> first(List<LoopEstimate> all) {
    return all.stream()
        .findFirst()
        .map(
            one ->
                one.withFindings(one.findings().withFallbacks(() -> all.subList(1, all.size()))));
  }

  /**
   * Each output's spikes, if a plain model fits better without them. A fast plant's pulses are
   * none.
   */
  private List<List<Integer>> spikes(ScaledLog raw) {
    List<List<Integer>> found =
        IntStream.range(0, data.loops()).mapToObj(i -> Readings.spikes(raw, i)).toList();
    if (found.stream().allMatch(List::isEmpty)) {
      return found;
    }
    ScaledLog mended = new ScaledLog(data, new Repairs(raw.repairs().periods(), found, false));
    return IntStream.range(0, data.loops())
        .mapToObj(
            i ->
                !found.get(i).isEmpty()
                        && mended.scale(i) > 0
                        && OutputFit.plainError(mended, i) < OutputFit.plainError(raw, i)
                    ? found.get(i)
                    : List.<Integer>of())
        .toList();
  }

  private List<LoopEstimate> fallbacks(Repairs repairs, ScaledLog raw) {
    List<LoopEstimate> found = new ArrayList<>();
    List<LoopCaveat> assumed = new ArrayList<>();
    Repairs used = repairs;
    if (!repairs.atRest() && restsBriefly(raw)) {
      int rows = Math.max(1, raw.restingRows(0));
      used = new Repairs(repairs.periods(), repairs.spikes(), true);
      assumed.add(
          new LoopCaveat(
              Kind.ASSUMED_REST,
              "The log has little rest before its first move, at "
                  + raw.lines(0, rows)
                  + ", so the plant is assumed to have been steady when it began."
                  + " If it was, say so with data.inputBefore. If it was not, log again with more rest.",
              raw.dataRow(0),
              raw.dataRow(0) + rows));
      attempt(used, priors, assumed).ifPresent(found::add);
    }
    if (priors.order().isEmpty()) {
      assumed.add(
          new LoopCaveat(
              Kind.SIMPLE_MODEL,
              "The general model certifies nothing, so the plant is assumed to be one or two lags, or an integrator, with a dead time."
                  + " The guarantee does not cover a resonance. To do without this assumption, log more steps, with raw and finer readings."));
      attempt(used, priors.simplified(), assumed).ifPresent(found::add);
    }
    return found;
  }

  private static boolean restsBriefly(ScaledLog log) {
    return log.isStepTest()
        && IntStream.range(0, log.runs())
            .anyMatch(
                run ->
                    log.restingRows(run) > 0
                        && log.restingRows(run)
                            < SHORT_REST * (log.end(run) - log.start(run))
                                + ScaledLog.SHORTEST_RUN);
  }

  private Optional<LoopEstimate> attempt(
      Repairs repairs, Priors assuming, List<LoopCaveat> assumed) {
    try {
      LoopEstimate found = fit(repairs, assuming).usable();
      return Optional.of(
          found.withFindings(
              found
                  .findings()
                  .withCaveats(
                      Stream.concat(assumed.stream(), found.findings().caveats().stream())
                          .toList())));
    } catch (UnusableLogException none) {
      return Optional.empty();
    }
  }

  private Fitted fit(Repairs repairs, Priors assuming) {
    return fitting.fit(
        data,
        repairs,
        assuming.simple(),
        (output, i) ->
            output.search(
                assuming, earlier == null || assuming.simple() ? null : earlier.outputs().get(i)));
  }
}
