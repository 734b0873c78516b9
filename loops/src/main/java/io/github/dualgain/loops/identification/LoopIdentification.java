package io.github.dualgain.loops.identification;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Progress;
import io.github.dualgain.identification.Log;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.identification.LogFitting.Fitted;
import io.github.dualgain.loops.identification.LoopFindings.Repairs;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.identification.internal.search.Choice;
import io.github.dualgain.loops.identification.internal.search.DeadTimeScan;
import io.github.dualgain.loops.identification.internal.search.Priors;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to fit a log of noisy outputs. Immutable: each setting gives a new value. The result depends
 * neither on the signals' units nor on the threads.
 *
 * <pre>{@code
 * LoopEstimate estimate = LoopIdentification.defaults().fit(log);
 * }</pre>
 */
public final class LoopIdentification {
  /** The highest order of an output's equation. */
  public static final int HIGHEST_ORDER = Shape.HIGHEST_ORDER;

  private static final String AUTO = "auto";

  private final Settings settings;

  /** Changed only between its copying and its use in a new identification. */
  private static final class Settings {
    private double delta = 0.05;
    private OptionalInt order = OptionalInt.empty();
    private OptionalDouble deadTime = OptionalDouble.empty();
    private OptionalDouble wrap = OptionalDouble.empty();
    private String schedule = AUTO;
    private Optional<Limits.Range> range = Optional.empty();
    private int gainSign;
    private boolean atRest;
    private int loads;
    private List<Double> setpoint = List.of();
    private List<Limits.Range> limits = List.of();
    private Executor executor = ForkJoinPool.commonPool();
    private Progress progress = Progress.NONE;
  }

  private LoopIdentification(Settings settings) {
    this.settings = settings;
  }

  /** With δ = 0.05, and the order and the dead time searched. */
  public static LoopIdentification defaults() {
    return new LoopIdentification(new Settings());
  }

  /**
   * Sets δ, about the probability that the region misses the true plant.
   *
   * @throws BadInputException if it is not between 1e-12 and 1
   */
  public LoopIdentification delta(double delta) {
    if (!(delta >= 1e-12 && delta < 1)) {
      throw new BadInputException(
          "delta must lie between 1e-12 and 1, but is " + delta + ". The usual choice is 0.05.");
    }
    return with(copy -> copy.delta = delta);
  }

  /**
   * Fixes how many lags of each output its equation has.
   *
   * @throws BadInputException if it is not from 1 to {@link #HIGHEST_ORDER}
   */
  public LoopIdentification order(int order) {
    if (order < 1 || order > HIGHEST_ORDER) {
      throw new BadInputException(
          "loop.order is "
              + order
              + ". Give 1 to "
              + HIGHEST_ORDER
              + ", or omit it to have it found.");
    }
    return with(copy -> copy.order = OptionalInt.of(order));
  }

  /** The order that was fixed, if any. */
  public OptionalInt order() {
    return settings.order;
  }

  /**
   * Fixes the dead time of every input. The region still covers one that is a sample off.
   *
   * @param deadTime in the log's unit of time, or in rows if it has none
   * @throws BadInputException if it is negative
   */
  public LoopIdentification deadTime(double deadTime) {
    if (!(deadTime >= 0 && Double.isFinite(deadTime))) {
      throw new BadInputException(
          "loop.deadTime is "
              + deadTime
              + ". Give a time of 0 or more, or omit it to have it found.");
    }
    return with(copy -> copy.deadTime = OptionalDouble.of(deadTime));
  }

  /** The dead time that was fixed, if any, in the log's unit of time. */
  public OptionalDouble deadTime() {
    return settings.deadTime;
  }

  /**
   * Says that the outputs are angles. By default the usual periods are detected, with a warning.
   *
   * @param period such as 360; 0 for outputs that do not wrap
   * @throws BadInputException if it is negative
   */
  public LoopIdentification wrap(double period) {
    if (!(period >= 0 && Double.isFinite(period))) {
      throw new BadInputException(
          "data.wrap is "
              + period
              + ". Give an angle's period, such as 360, or 0 if the output does not wrap.");
    }
    return with(copy -> copy.wrap = OptionalDouble.of(period));
  }

  /** The period that was given, if any. */
  public OptionalDouble wrap() {
    return settings.wrap;
  }

  /**
   * Gives the sign of the gain from each input to its own output.
   *
   * @param sign above 0 if more input raises the output, below 0 if it lowers it, and 0 if unknown
   */
  public LoopIdentification gainSign(int sign) {
    return with(copy -> copy.gainSign = Integer.signum(sign));
  }

  /** 1 or −1 if it was given, and otherwise 0. */
  public int gainSign() {
    return settings.gainSign;
  }

  /** Says whether the plant was at rest in the first row of each step test. By default, unknown. */
  public LoopIdentification atRest(boolean atRest) {
    return with(copy -> copy.atRest = atRest);
  }

  /**
   * Says what the response of one loop may change with.
   *
   * @param column "auto", the default, tries the input and the output; "none" fits one linear
   *     plant; or the name of the output, the input or a load
   */
  public LoopIdentification schedule(String column) {
    return with(copy -> copy.schedule = column);
  }

  /** What {@link #schedule(String)} set. */
  public String schedule() {
    return settings.schedule;
  }

  /** Narrows a schedule to a stretch of its column, and under auto of the output. */
  public LoopIdentification range(Limits.Range range) {
    return with(copy -> copy.range = Optional.of(range));
  }

  /** The stretch that was given, if any. */
  public Optional<Limits.Range> range() {
    return settings.range;
  }

  /** Says how many of a {@link Log}'s last inputs are measured loads. By default, none. */
  public LoopIdentification loads(int loads) {
    return with(copy -> copy.loads = loads);
  }

  /**
   * Sets the set point. The default is the outputs' means. Where those would take an input to the
   * edge of its range in the log, it is what the inputs' means lead to.
   *
   * @param setpoint a value for each output, in its own unit
   * @throws BadInputException if a value is not finite
   */
  public LoopIdentification setpoint(double... setpoint) {
    if (!Arrays.stream(setpoint).allMatch(value -> Math.abs(value) < 1e100)) {
      throw new BadInputException(
          "setpoint is " + Arrays.toString(setpoint) + ". Give finite numbers, below 1e100.");
    }
    return with(copy -> copy.setpoint = Arrays.stream(setpoint).boxed().toList());
  }

  /**
   * Gives the actuators' limits, so that long stretches at one are named.
   *
   * @param limits a range for each input, in its own unit, or none
   */
  public LoopIdentification inputLimits(List<Limits.Range> limits) {
    return with(copy -> copy.limits = List.copyOf(limits));
  }

  /** Sets where the outputs are fitted side by side. The default is the common pool. */
  public LoopIdentification executor(Executor executor) {
    return with(copy -> copy.executor = executor);
  }

  /** Sets who hears how far the fit is. */
  public LoopIdentification progress(Progress progress) {
    return with(copy -> copy.progress = progress);
  }

  /**
   * Reads a log and fits it.
   *
   * @param log its states are the outputs, and its inputs are the inputs and then the loads
   * @see #fit(LoopData)
   */
  public LoopEstimate fit(Log log) {
    return fit(LoopData.of(log, settings.loads));
  }

  /**
   * Finds each output's order, dead times and noise, and the region around them.
   *
   * @throws BadInputException if a signal never moves, a run is given twice, or a setting does not
   *     suit the log
   * @throws UnusableLogException if no certificate may rest on the log
   */
  public LoopEstimate fit(LoopData data) {
    return search(data, null);
  }

  /**
   * Fits a log that has grown, searching the shapes from just below the earlier order on. The
   * earlier δ and set point are kept. It throws as {@link #fit(LoopData)} does.
   *
   * @param earlier the fit of the first rows
   * @param data all rows, those of the earlier fit included
   */
  public LoopEstimate update(LoopEstimate earlier, LoopData data) {
    return following(earlier, data)
        .search(data, earlier.findings().range().isPresent() ? null : earlier.model());
  }

  /**
   * Fits a log that has grown, with the earlier order and dead times. That is about ten times as
   * quick as a search. The earlier δ and set point are kept. It throws as {@link #fit(LoopData)}
   * does.
   *
   * @param earlier the fit of the first rows
   * @param data all rows, those of the earlier fit included
   */
  public LoopEstimate refit(LoopEstimate earlier, LoopData data) {
    return following(earlier, data)
        .fitting()
        .fit(
            data,
            earlier.findings().repairs(),
            (fit, i) -> fit.refit(earlier.model().outputs().get(i)).map(Choice::of))
        .usable();
  }

  /**
   * Checks a stored estimate against the logs that it is said to come from. Its shape and noise
   * filter are taken as they are, so the check involves no search, and its result does not change
   * with the release. The stored region must hold the one that they give, and no other noise filter
   * may fit clearly better. The holding input must be that of the logs.
   *
   * @param stored the estimate of a controller's file
   * @param data all the rows that it rests on
   * @return a sentence for each disagreement; none if the logs bear the estimate out
   * @throws BadInputException as {@link #fit(LoopData)} does
   */
  public static List<String> disagreements(LoopEstimate stored, LoopData data) {
    LogFitting same = defaults().following(stored, data).fitting();
    if (stored.findings().range().isPresent()) {
      return RangeFitting.disagreements(stored, stored.findings().range().get(), data);
    }
    List<OutputModel> outputs = stored.model().outputs();
    try {
      Repairs repairs = stored.findings().repairs();
      Fitted found =
          same.fit(data, repairs, (fit, i) -> fit.recompute(outputs.get(i)).map(Choice::of));
      Fitted best = same.fit(data, repairs, (fit, i) -> fit.refit(outputs.get(i)).map(Choice::of));
      Agreement agreement = new Agreement(stored, data);
      List<String> faults = agreement.ofRegions(found.unchecked(), best.unchecked());
      return faults.isEmpty() ? agreement.ofHoldingInput(found.estimate()) : faults;
    } catch (UnusableLogException refusal) {
      return List.of(String.valueOf(refusal.getMessage()));
    }
  }

  /**
   * Runs today's checks on the logs of a stored estimate that has no {@link #disagreements}.
   *
   * @param search whether to fit the logs afresh too. What would refuse them today is then a
   *     caveat, and the best fits are the rivals.
   * @return the same region, with each caveat of a kind that it lacks added
   */
  public static LoopEstimate recheck(LoopEstimate stored, LoopData data, boolean search) {
    if (stored.findings().range().isPresent()) {
      return stored;
    }
    LoopIdentification same = defaults().following(stored, data);
    Fitted found =
        same.fitting()
            .fit(
                data,
                stored.findings().repairs(),
                (fit, i) -> fit.recompute(stored.model().outputs().get(i)).map(Choice::of));
    List<LoopCaveat> shown = new ArrayList<>(found.estimate().findings().caveats());
    List<LoopModel> rivals = new ArrayList<>(stored.findings().rivals());
    try {
      if (search) {
        LoopEstimate fresh = same.fit(data);
        shown.addAll(
            fresh.findings().caveats().stream()
                .filter(caveat -> caveat.kind() == LoopCaveat.Kind.NONLINEAR)
                .toList());
        fresh
            .findings()
            .range()
            .ifPresent(
                range ->
                    shown.add(
                        new LoopCaveat(
                            LoopCaveat.Kind.NONLINEAR,
                            "The response changes with the operating point: "
                                + range.sentence()
                                + ". These gains are for an average plant. Tune again.")));
        rivals.add(fresh.model().withRadius(0));
        rivals.addAll(fresh.findings().rivals());
      }
    } catch (UnusableLogException refusal) {
      shown.add(
          new LoopCaveat(
              refusal.reason() == UnusableLogException.Reason.PURE_FEEDBACK
                  ? LoopCaveat.Kind.FEEDBACK_ALONE
                  : LoopCaveat.Kind.RIVAL_MODEL,
              "Today these logs would get no gains. " + refusal.getMessage()));
    }
    return stored.withFindings(
        stored
            .findings()
            .withCaveats(new Agreement(stored, data).withNew(shown))
            .withRivals(rivals));
  }

  private LoopIdentification following(LoopEstimate earlier, LoopData data) {
    requireSuited(earlier.model(), data);
    return delta(earlier.model().delta())
        .with(copy -> copy.setpoint = earlier.signals().setpoint());
  }

  static void requireSuited(LoopModel model, LoopData data) {
    if (model.loops() != data.loops()) {
      throw new BadInputException(
          "The model has "
              + count(model.loops(), "output")
              + ", but the log has "
              + data.loops()
              + ". Give the log that belongs to it.");
    }
    if (!model.outputs().stream().allMatch(Shape::canBeFitted)) {
      throw new BadInputException(
          "The model has a shape that no fit gives, so it cannot be fitted again. Fit the log anew.");
    }
  }

  private LoopEstimate search(LoopData data, @Nullable LoopModel earlier) {
    Priors priors = new Priors(settings.order, firstLag(data), settings.gainSign, false);
    Optional<String> by = Optional.of(settings.schedule).filter(name -> !name.equals(AUTO));
    Optional<RangeFitting> ranges =
        Optional.of(new RangeFitting(fitting(), data, by, settings.range))
            .filter(any -> !settings.schedule.equals("none"));
    if (ranges.isPresent() && ranges.get().named() >= 0 && data.loops() > 1) {
      throw new BadInputException(
          "A schedule is for one loop. Remove loop.schedule, or tune each loop by itself.");
    }
    return new ModelSearch(fitting(), data, priors, earlier, ranges)
        .run(settings.wrap, settings.atRest);
  }

  private OptionalInt firstLag(LoopData data) {
    if (settings.deadTime.isEmpty()) {
      return OptionalInt.empty();
    }
    double rows = settings.deadTime.getAsDouble() / data.sampleTime().orElse(1);
    int most =
        Math.min(
            2 * DeadTimeScan.LONGEST,
            data.runs().stream().mapToInt(LoopData.Run::rows).max().orElse(0) / 2);
    if (rows > most) {
      throw new BadInputException(
          "loop.deadTime is "
              + Numbers.brief(rows)
              + " rows, but this log can show at most "
              + most
              + ". Give it in the log's unit of time, or omit it to have it found.");
    }
    return OptionalInt.of(1 + (int) Math.floor(rows + 1e-6));
  }

  private LogFitting fitting() {
    return new LogFitting(
        settings.delta, settings.setpoint, settings.limits, settings.executor, settings.progress);
  }

  private LoopIdentification with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.delta = settings.delta;
    copy.order = settings.order;
    copy.deadTime = settings.deadTime;
    copy.wrap = settings.wrap;
    copy.schedule = settings.schedule;
    copy.range = settings.range;
    copy.gainSign = settings.gainSign;
    copy.atRest = settings.atRest;
    copy.loads = settings.loads;
    copy.setpoint = settings.setpoint;
    copy.limits = settings.limits;
    copy.executor = settings.executor;
    copy.progress = settings.progress;
    change.accept(copy);
    return new LoopIdentification(copy);
  }
}
