package io.github.dualgain.loops.identification.internal.checks;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.identification.internal.Words.quote;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.ResidualCheck;
import io.github.dualgain.loops.identification.internal.fit.Resonance;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.search.DeadTimeAlias;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One output's region, and what its prediction errors say against it.
 *
 * @param unchecked the region as it was fitted
 * @param region the same, widened if the errors ask for that
 * @param caveats sentences for the certificate
 * @param warnings other sentences
 * @param misfit why no certificate may rest on the region, if that is so
 */
public record OutputFindings(
    Region unchecked,
    Region region,
    List<String> caveats,
    List<String> warnings,
    Optional<String> misfit) {
  /** Chow's statistic seldom passes this by chance. */
  private static final double CHANGING = 2.5;

  /** A region that would have to grow by more than this is of the wrong shape. */
  private static final double MOST_GROWTH = 2.5;

  /** In deviations of the prediction error. */
  private static final double SPIKE = 7;

  /** In deviations of its own: an answer within the row that chance does not explain. */
  private static final double WITHIN_ROW = 4;

  public static OutputFindings of(LoopData data, Fitter fitter, Region region) {
    String name = quote(data.outputNames().get(fitter.output()));
    List<String> caveats = new ArrayList<>();
    double chow = region.chow();
    if (chow > CHANGING) {
      caveats.add(
          "The response of "
              + name
              + " differs between the quarters of the log, as that of a nonlinear or changing plant does. Its region was made "
              + brief(Math.sqrt(chow), 2)
              + " times as wide for that.");
    }
    ResidualCheck check = ResidualCheck.of(fitter, region.fit());
    Optional<ResidualCheck.Departure> departure =
        check.correlates() ? check.departure(fitter, region) : Optional.empty();
    double growth = departure.map(ResidualCheck.Departure::growth).orElse(1.0);
    boolean mended = growth > 1 && growth <= MOST_GROWTH;
    if (check.correlates()) {
      caveats.add(
          "The prediction errors of "
              + name
              + " correlate with past inputs (p "
              + (check.chance() < 1e-99 ? "< 1e-99" : "= " + brief(check.chance(), 1))
              + "), so the model misses part of the response."
              + (mended
                  ? " Its region was made "
                      + Numbers.about(growth)
                      + " times as wide, to hold a refit with more lags."
                  : "")
              + (departure.isEmpty()
                  ? " A refit with more lags does not leave the region by more than its own error."
                  : ""));
    }
    if (fitter.log().isStepTest()) {
      Resonance.of(region.fit().filter().h(), fitter.log())
          .forEach(mode -> caveats.add(ringing(data, name, mode)));
    }
    DeadTimeAlias.of(fitter, region.fit())
        .filter(alias -> alias.gain() > -DeadTimeAlias.TELLING)
        .ifPresent(alias -> caveats.add(aliased(data, name, alias)));
    double[] errors = fitter.errors(region.fit());
    for (int j = 0; j < data.loops(); j++) {
      if (answersWithinRow(fitter.log(), errors, region, j)) {
        caveats.add(
            "Output "
                + name
                + " answers a move of "
                + quote(data.inputNames().get(j))
                + " within the same row. If that input is logged a row late, the true dead time is a sample longer than the model's: set data.inputShift to 1.");
      }
    }
    return new OutputFindings(
        region,
        mended ? region.widened(growth) : region,
        caveats,
        spikes(name, fitter.log(), errors, region),
        departure.filter(where -> !mended).map(where -> misfit(data, name, where)));
  }

  private static String ringing(LoopData data, String name, Resonance mode) {
    return "Output "
        + name
        + " rings with a period of "
        + time(2 * Math.PI / mode.frequency(), data)
        + ", which the model takes for a disturbance. If the inputs excite it, these gains may make it swing. Log many more steps, to tell.";
  }

  private static String time(double rows, LoopData data) {
    return brief(rows * data.sampleTime().orElse(1), 3)
        + (data.sampleTime().isPresent() ? "" : " rows");
  }

  private static String aliased(LoopData data, String name, DeadTimeAlias alias) {
    return "Input "
        + quote(data.inputNames().get(alias.input()))
        + " is periodic, so the log fits as well if "
        + name
        + " answers it "
        + time(alias.shift(), data)
        + " later than the model does"
        + (alias.mirrored() ? ", with the opposite sign" : "")
        + ". Check the model's dead time and sign. If they are wrong, set loop.deadTime, or log steps of unequal length.";
  }

  /**
   * Whether the errors follow an input's moves in their own row. A controller's input follows the
   * errors itself, so only one that is mostly held is judged.
   */
  private static boolean answersWithinRow(
      ScaledLog log, double[] errors, Region region, int input) {
    double[] changes = log.changes(log.drive(input));
    int moves = 0;
    double along = 0;
    double squares = 0;
    for (int t = 0; t < changes.length; t++) {
      double move = changes[t];
      moves += move == 0 ? 0 : 1;
      along += move * errors[t];
      squares += move * move;
    }
    // The model's first tap has the sign of a true answer. A relay's switching has the other.
    double sign = Math.signum(region.fit().taps(input)[0]);
    return 2 * moves <= changes.length
        && sign * along > WITHIN_ROW * region.scaled().noise().sigma() * Math.sqrt(squares);
  }

  private static String misfit(LoopData data, String name, ResidualCheck.Departure where) {
    String place =
        where.frequency() < 2 * Math.PI / data.rows()
            ? "in the steady state"
            : "at a period of " + time(2 * Math.PI / where.frequency(), data);
    return "the model does not fit: the prediction errors of "
        + name
        + " follow past values of "
        + quote(data.inputNames().get(where.input()))
        + ", and a refit with those lags moves the response out of the region "
        + place
        + ". More of the same data will not help. Omit loop.order and loop.deadTime if they are set, name any measured disturbance in data.loads,"
        + " or log smaller moves around one operating point, where the plant is nearer to linear.";
  }

  private static List<String> spikes(String name, ScaledLog log, double[] errors, Region region) {
    double sigma = region.scaled().noise().sigma();
    int spikes = 0;
    double largest = 0;
    LoopData.Run where = log.run(0);
    long line = 0;
    for (int run = 0; run < log.runs(); run++) {
      for (int t = log.start(run); t < log.end(run); t++) {
        double size = Math.abs(errors[t]) / sigma;
        spikes += size > SPIKE ? 1 : 0;
        if (size > largest) {
          largest = size;
          where = log.run(run);
          line = where.line(t - log.start(run));
        }
      }
    }
    return spikes == 0
        ? List.of()
        : List.of(
            Words.about(
                where.source(),
                "output "
                    + name
                    + " jumps from its prediction in "
                    + count(spikes, "row")
                    + ", most at line "
                    + line
                    + ", by "
                    + brief(largest, 2)
                    + " deviations. If that is a bad reading, empty its cell: it widens the region and may bias the model."));
  }
}
