package io.github.dualgain.loops.identification.internal.checks;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.identification.internal.Words.quote;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.LoopCaveat.Kind;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.ResidualCheck;
import io.github.dualgain.loops.identification.internal.fit.Resonance;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.search.Choice;
import io.github.dualgain.loops.identification.internal.search.DeadTimeAlias;
import io.github.dualgain.loops.identification.internal.search.DeadTimeScan;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** One output's region, and what its prediction errors and its rivals say against it. */
public final class OutputFindings {
  /** Chow's statistic seldom passes this by chance. */
  private static final double CHANGING = 2.5;

  /** A region that would have to grow by more than this is of the wrong shape. */
  private static final double MOST_GROWTH = 2.5;

  /** Held or compressed readings hide their noise, so their regions are this much too narrow. */
  private static final double MOST_FOR_COARSE = 10;

  /** In deviations of the prediction error. Gaussian noise passes it once in 10¹¹ rows. */
  private static final double SPIKE = 7;

  /** A shape whose score is this much lower than the chosen one's fits far better. */
  private static final double FAR_BETTER = 50;

  /** A swing that fades by less than e to this power over the log is a tone, and not ringing. */
  private static final double STEADY = 3;

  /** A gain that varies by less than this factor is within what a PID's margins are for. */
  private static final double VARIES = 1.3;

  private static final String LEAVE_OUT =
      " If something happened there, leave that part out with data.from and data.to.";

  private final LoopData data;
  private final ScaledLog log;
  private final Choice choice;
  private final ErrorChecks errors;
  private final String name;
  private final List<LoopCaveat> caveats = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Refusal> refusals = new ArrayList<>();
  private Region region;

  /** Runs every check. */
  public OutputFindings(LoopData data, Fitter fitter, Choice choice, boolean simple) {
    this.data = data;
    this.choice = choice;
    log = fitter.log();
    region = choice.region();
    errors = new ErrorChecks(fitter, region);
    name = quote(data.outputNames().get(fitter.output()));
    for (int j = 0; j < data.loops(); j++) {
      checkInput(j);
    }
    for (Choice.Doubt doubt : choice.doubts()) {
      refusals.add(
          Refusal.of(
              doubt,
              input(fitter.output()),
              name,
              time(doubt.lag() - 1),
              DeadTimeScan.LONGEST + " rows"));
    }
    if (region.chow() > CHANGING) {
      addAtWorstPart(
          Kind.CHANGING_PLANT,
          "The response of "
              + name
              + " differs between the quarters of the log, as that of a nonlinear or changing plant does. Its region was made "
              + brief(Math.sqrt(region.chow()), 2)
              + " times as wide for that.");
    }
    checkResponse(
        fitter, simple && hasCoarseReadings(fitter.output()) ? MOST_FOR_COARSE : MOST_GROWTH);
    checkNoise();
    for (int j = 0; j < data.loops() && data.loops() > 1; j++) {
      checkLevel(fitter, j);
    }
    DeadTimeAlias.of(fitter, region.fit())
        .filter(alias -> alias.gain() > -DeadTimeAlias.TELLING)
        .ifPresent(this::noteAlias);
  }

  /** The search's result, whose region is as it was fitted. */
  public Choice choice() {
    return choice;
  }

  /** That region, widened if the errors ask for it. */
  public Region region() {
    return region;
  }

  public List<LoopCaveat> caveats() {
    return caveats;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Why no certificate may rest on the region, the plainest reason first. */
  public List<Refusal> refusals() {
    return refusals;
  }

  private void checkInput(int j) {
    if (errors.isInverseOfController(j, region.fit().shape().lag(j))) {
      refusals.add(Refusal.inverse(input(j), name));
    } else if (errors.movesFollowErrors(j, response(j))) {
      refusals.add(Refusal.feedback(input(j)));
    } else if (errors.answersWithinRow(j, Math.signum(region.fit().taps(j)[0]))) {
      int row = log.largestMove(j);
      add(
          Kind.LATE_INPUT,
          "Output "
              + name
              + " answers a move of "
              + input(j)
              + " within the same row, as at "
              + log.lines(row, row + 1)
              + ". If that input is logged a row late, the true dead time is a sample longer than the model's: set data.inputShift to 1.",
          row,
          row + 1);
    }
  }

  /** Whether most rows only repeat the last reading, or lie on a line through the last two. */
  private boolean hasCoarseReadings(int output) {
    double[] changes = log.changes(log.signal(output));
    double finest = Arrays.stream(changes).map(Math::abs).filter(size -> size > 0).min().orElse(0);
    return 2
            * Arrays.stream(log.changes(changes))
                .filter(bend -> Math.abs(bend) < 1.5 * finest)
                .count()
        > log.rows();
  }

  private void checkResponse(Fitter fitter, double mostGrowth) {
    ResidualCheck check = ResidualCheck.of(fitter, region.fit());
    if (check.correlates()) {
      Optional<ResidualCheck.Departure> departure = check.departure(fitter, region);
      double growth = departure.map(ResidualCheck.Departure::growth).orElse(1.0);
      String outcome =
          departure.isEmpty()
              ? " A refit with more lags does not leave the region by more than its own error."
              : "";
      if (growth > mostGrowth) {
        double period = 2 * Math.PI / departure.orElseThrow().frequency();
        refusals.add(
            Refusal.misfit(
                input(departure.orElseThrow().input()),
                name,
                period > data.rows() ? "in the steady state" : "at a period of " + time(period)));
      } else if (growth > 1) {
        region = region.widened(growth);
        outcome =
            " Its region was made "
                + Numbers.about(growth)
                + " times as wide, to hold a refit with more lags.";
      }
      addAtWorstPart(
          Kind.MISSED_RESPONSE,
          "The prediction errors of "
              + name
              + " correlate with past inputs (p "
              + (check.chance() < 1e-99 ? "< 1e-99" : "= " + brief(check.chance(), 1))
              + "), so the model misses part of the response."
              + outcome);
    }
    if (choice.lead() > FAR_BETTER) {
      addAtWorstPart(
          Kind.RIVAL_MODEL,
          "A model of another shape fits "
              + name
              + " far better, but nothing can be proved of it. The gains were only tried on its estimate.");
    }
  }

  private void checkNoise() {
    errors
        .colour()
        .ifPresent(
            share ->
                addAtWorstPart(
                    Kind.COLOURED_ERRORS,
                    "The prediction errors of "
                        + name
                        + " are far from white: their past foretells "
                        + Numbers.percent(share)
                        + " of their variance, so the region may be too narrow. Filtered, held or compressed values do that: log the raw ones."));
    for (Resonance mode :
        log.isStepTest() ? Resonance.of(region.fit().filter().h(), log) : List.<Resonance>of()) {
      if (mode.damping() * mode.frequency() * log.longestRun() > STEADY) {
        int row = log.largestMove(0);
        add(
            Kind.RINGING,
            "Output "
                + name
                + " rings with a period of "
                + time(2 * Math.PI / mode.frequency())
                + " after "
                + log.lines(row, row + 1)
                + ", which the model takes for a disturbance. If the inputs excite it, these gains may make it swing. Log many more steps, to tell.",
            row,
            row + 1);
      }
    }
    for (double tone : choice.tones()) {
      warnings.add(
          "Output "
              + name
              + " carries a steady tone with a period of "
              + time(2 * Math.PI / tone)
              + ", which the model takes for a disturbance. The controller will pass it on to the input.");
    }
    int[] jumps = errors.beyond(SPIKE);
    if (jumps.length > 0) {
      warnings.add(
          Words.about(
              log.run(log.runOf(jumps[0])).source(),
              "output "
                  + name
                  + " jumps from its prediction in "
                  + count(jumps.length, "row")
                  + ", most at "
                  + log.lines(jumps[0], jumps[0] + 1)
                  + ", by "
                  + brief(errors.size(jumps[0]), 2)
                  + " deviations. If that is a bad reading, empty its cell: it widens the region and may bias the model."));
    }
  }

  private void noteAlias(DeadTimeAlias alias) {
    caveats.add(
        new LoopCaveat(
            Kind.PERIODIC_INPUT,
            "Input "
                + input(alias.input())
                + " repeats its moves with a fixed period throughout, so the log fits as well if "
                + name
                + " answers it "
                + time(alias.shift())
                + " later than the model does"
                + (alias.mirrored() ? ", with the opposite sign" : "")
                + ". Check the model's dead time and sign. If they are wrong, set loop.deadTime, or log steps of unequal length."));
  }

  private void addAtWorstPart(Kind kind, String finding) {
    int[] part = errors.worstPart();
    add(
        kind,
        finding + " The errors are largest at " + log.lines(part[0], part[1]) + "." + LEAVE_OUT,
        part[0],
        part[1]);
  }

  private void add(Kind kind, String message, int from, int to) {
    caveats.add(new LoopCaveat(kind, message, log.dataRow(from), log.dataRow(to - 1) + 1));
  }

  private String input(int index) {
    return quote(data.inputNames().get(index));
  }

  private String time(double rows) {
    return brief(rows * data.sampleTime().orElse(1), 3)
        + (data.sampleTime().isPresent() ? " s" : " rows");
  }

  /** The sum of an input's taps, in its own deviations. */
  private double response(int input) {
    OutputModel model = region.scaled();
    int first = model.firstTapIndex(input);
    Matrix taps =
        Matrix.build(
            1,
            model.parameters(),
            (i, k) -> k >= first && k < first + model.taps().get(input) ? 1 : 0);
    return taps.times(model.theta().transpose()).get(0, 0)
        * Math.sqrt(model.noise().confidenceConstant())
        / Linear.norm(taps.times(model.spread()));
  }

  /**
   * Several loops get no schedule. So this tries an input's square, which shows a gain that changes
   * with its level.
   */
  private void checkLevel(Fitter fitter, int input) {
    Fit fit = region.fit();
    List<double[]> drives =
        new ArrayList<>(IntStream.range(0, log.drives()).mapToObj(log::drive).toList());
    drives.add(Arrays.stream(log.drive(input)).map(value -> value * value / 2).toArray());
    Fit curved =
        new Fitter(log.withDrives(drives), fitter.output())
            .solve(
                fit.shape().withDrive(fit.shape().lag(input), fit.shape().taps(input)),
                fit.filter(),
                fit.skipped());
    double low =
        Polynomials.sum(curved.taps(input))
            + Polynomials.sum(curved.taps(log.drives())) * StatUtils.min(log.drive(input));
    double high =
        Polynomials.sum(curved.taps(input))
            + Polynomials.sum(curved.taps(log.drives())) * StatUtils.max(log.drive(input));
    if (curved.deviance() < fit.deviance() - FAR_BETTER
        && !(low / high > 1 / VARIES && low / high < VARIES)) {
      caveats.add(
          new LoopCaveat(
              Kind.NONLINEAR,
              "The gain from "
                  + input(input)
                  + " to "
                  + name
                  + " changes with that input's level: at its highest it is "
                  + brief(high / low, 2)
                  + " times that at its lowest. The gains are for the average. Tune on a log near one operating point."));
    }
  }
}
