package io.github.dualgain.loops.identification.internal.checks;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.identification.internal.Words.quote;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopFindings;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.identification.UnusableLogException.Reason;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.internal.math.NormalEquations;
import io.github.dualgain.loops.internal.math.Products;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What can be said of a log before anything is fitted to it. */
public final class LogChecks {
  private static final int FEWEST_ROWS_PER_LOOP = 10;
  private static final int FEWEST_ROWS = 20;

  /** Two real runs may agree for as long as an output changes less often than this. */
  private static final int FEWEST_CHANGES = 20;

  private static final int LONG_STRETCH = 20;

  private final LoopData data;
  private final ScaledLog log;

  public LogChecks(LoopData data, ScaledLog log) {
    this.data = data;
    this.log = log;
  }

  /** A message that starts with the log's sources. */
  public String about(String message) {
    List<String> sources =
        data.runs().stream()
            .map(LoopData.Run::source)
            .filter(source -> !source.isEmpty())
            .distinct()
            .toList();
    return Words.about(Words.list(sources, 3), message);
  }

  /** Refuses a log with too few rows, or with an input or an output that never moves. */
  public void requireMovement() {
    int needed = FEWEST_ROWS + FEWEST_ROWS_PER_LOOP * log.drives();
    if (log.rows() < needed) {
      throw new UnusableLogException(
          Reason.TOO_LITTLE_DATA,
          about(
              "there is too little data: "
                  + count(log.rows(), "row")
                  + " in unbroken runs of "
                  + ScaledLog.SHORTEST_RUN
                  + " or more, where the simplest model needs "
                  + needed
                  + ". Log a few hundred rows with no gaps, and step each input several times."),
          null);
    }
    for (int j = 0; j < log.loops(); j++) {
      if (log.scale(log.loops() + j) == 0) {
        throw new BadInputException(
            about(
                "input "
                    + quote(data.inputNames().get(j))
                    + " is "
                    + brief(log.mean(log.loops() + j))
                    + " in all "
                    + count(log.rows(), "row")
                    + ", so its effect cannot be learned. Vary it, with the log running before its first move. If it was stepped as the log began, give its value before that as data.inputBefore"
                    + (log.loops() > 1
                        ? ". Or remove it from data.inputs and an output from data.outputs."
                        : ".")));
      }
    }
    for (int i = 0; i < log.loops(); i++) {
      if (log.scale(i) == 0) {
        throw new BadInputException(
            about(
                "output "
                    + quote(data.outputNames().get(i))
                    + " is "
                    + brief(log.mean(i))
                    + " in all "
                    + count(log.rows(), "row")
                    + ", so it shows no response. Check the sensor and data.outputs, or move the inputs further."));
      }
    }
  }

  /** Refuses a log from which no plant can be learned. */
  public void requireInformative() {
    requireMovement();
    requireNoRepeats();
    requireIndependentDrives();
    for (int j = 0; j < log.loops(); j++) {
      if (FeedbackCheck.isPureFeedback(log, j)) {
        throw new UnusableLogException(
            Reason.PURE_FEEDBACK,
            about(
                "input "
                    + quote(data.inputNames().get(j))
                    + " is pure feedback: a fixed law of the output explains all of it, with no probing and no move of the set point."
                    + " Such a log shows the controller, not the plant, however long it is. Log again while you step the set point a few times, or add random steps to the input."),
            null);
      }
    }
  }

  /** Rows that count twice would shrink the region with no new evidence. */
  private void requireNoRepeats() {
    Map<Long, LoopData.Run> openings = new HashMap<>();
    for (int r = 0; r < log.runs(); r++) {
      LoopData.Run run = log.run(r);
      double[] output = run.column(0);
      long hash = 0;
      int changes = 0;
      int rows = 1;
      for (; rows < output.length && changes < FEWEST_CHANGES; rows++) {
        changes += output[rows] == output[rows - 1] ? 0 : 1;
        hash =
            Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 31)
                + Double.doubleToLongBits(output[rows] + 0.0);
      }
      LoopData.Run twin = changes < FEWEST_CHANGES ? null : openings.putIfAbsent(hash, run);
      int shared = twin == null ? 0 : Math.min(twin.rows(), run.rows()) - 1;
      if (twin != null && Arrays.equals(output, 0, shared, twin.column(0), 0, shared)) {
        throw new BadInputException(
            Words.about(
                run.source(),
                "the "
                    + count(shared + 1, "row")
                    + " from line "
                    + run.firstLine()
                    + " on repeat an earlier run, and counting them twice would make the guarantee false. Give only the rows that are new."));
      }
    }
  }

  private void requireIndependentDrives() {
    int drives = log.drives();
    double[][] products = new double[drives][drives];
    for (int i = 0; i < drives; i++) {
      for (int j = i; j < drives; j++) {
        products[i][j] = Products.dot(log.drive(i), 0, log.drive(j), 0, log.rows());
      }
    }
    // The loads come first, so that an input that only follows one is found.
    int loads = drives - log.loops();
    double[] squares = new double[drives];
    Arrays.fill(squares, 1e4 * log.rows());
    NormalEquations solved =
        new NormalEquations(
            products,
            squares,
            Fitter.join(Fitter.range(log.loops(), drives), Fitter.range(0, log.loops())));
    for (int j = 0; j < log.loops(); j++) {
      if (solved.rank(loads + j, loads + j + 1) == 0) {
        List<String> others = new ArrayList<>(data.inputNames().subList(0, j));
        others.addAll(data.loadNames());
        throw new UnusableLogException(
            Reason.TOO_LITTLE_DATA,
            about(
                "input "
                    + quote(data.inputNames().get(j))
                    + " only ever moves together with "
                    + Words.list(others.stream().map(Words::quote).toList())
                    + ", so their effects cannot be told apart. Log again, and step each input at times of its own."),
            null);
      }
    }
  }

  /** Takes a range for each input, or none. */
  public List<String> warnings(List<Limits.Range> limits) {
    List<String> warnings = new ArrayList<>();
    if (data.rows() > log.rows()) {
      warnings.add(
          about(
              "left out "
                  + count(data.rows() - log.rows(), "row")
                  + " in runs of fewer than "
                  + ScaledLog.SHORTEST_RUN
                  + " rows, which are too short to fit."));
    }
    for (int j = 0; j < data.loadNames().size(); j++) {
      if (log.scale(2 * log.loops() + j) == 0) {
        warnings.add(
            about(
                "load "
                    + quote(data.loadNames().get(j))
                    + " never moves, so it explains nothing. Remove it from data.loads."));
      }
    }
    for (int j = 0; j < log.loops(); j++) {
      // An input that is stepped by hand rests at its extremes too, so they count only in the
      // runs where it is not.
      int input = j;
      int[] runs =
          IntStream.range(0, log.runs())
              .filter(run -> !limits.isEmpty() || changesInMostRows(input, run))
              .toArray();
      Limits.Range ends = limits.isEmpty() ? log.range(log.loops() + j) : limits.get(j);
      nameStretch(j, runs, ends.low(), !limits.isEmpty(), warnings);
      nameStretch(j, runs, ends.high(), !limits.isEmpty(), warnings);
    }
    noteRepairs(warnings);
    if (log.loops() == 1 && log.moves(0) == 1) {
      warnings.add(
          "The test is one step, which cannot show backlash or a load that changed meanwhile. Both bias the gain. Log a step back too.");
    }
    return warnings;
  }

  private void noteRepairs(List<String> warnings) {
    LoopFindings.Repairs repairs = log.repairs();
    for (int i = 0; i < log.loops(); i++) {
      String output = "output " + quote(data.outputNames().get(i));
      if (!repairs.periods().isEmpty() && repairs.periods().get(i) > 0) {
        warnings.add(
            about(
                output
                    + " is taken for an angle that wraps at "
                    + brief(repairs.periods().get(i))
                    + ". Your controller must see it unwrapped too. If it is no angle, set data.wrap to 0."));
      }
      if (!repairs.spikes().isEmpty() && !repairs.spikes().get(i).isEmpty()) {
        Set<Integer> rows = Set.copyOf(repairs.spikes().get(i));
        List<String> places =
            IntStream.range(0, log.rows())
                .filter(t -> rows.contains(log.dataRow(t)))
                .mapToObj(t -> log.lines(t, t + 1))
                .toList();
        warnings.add(
            about(
                output
                    + " has spikes at "
                    + Words.list(places, 5)
                    + ", which were replaced by the values around them. The controller will answer such spikes unless you filter them."));
      }
    }
  }

  /** Takes a range for each input, or none. */
  public List<LoopCaveat> caveats(List<Limits.Range> limits) {
    List<LoopCaveat> caveats = new ArrayList<>();
    for (int j = 0; j < limits.size(); j++) {
      Limits.Range logged = log.range(log.loops() + j);
      double room = Math.min(limits.get(j).room(logged.low()), limits.get(j).room(logged.high()));
      if (room < -1e-3 * (logged.high() - logged.low())) {
        int column = log.loops() + j;
        Limits.Range allowed = limits.get(j);
        int row =
            IntStream.range(0, log.rows())
                .filter(
                    t ->
                        allowed.room(log.mean(column) + log.scale(column) * log.signal(column)[t])
                            < -1e-3 * (logged.high() - logged.low()))
                .findFirst()
                .orElse(0);
        caveats.add(
            new LoopCaveat(
                LoopCaveat.Kind.BEYOND_LIMITS,
                about(
                    "input "
                        + quote(data.inputNames().get(j))
                        + " runs from "
                        + brief(logged.low())
                        + " to "
                        + brief(logged.high())
                        + ", which is beyond its limits, first at "
                        + log.lines(row, row + 1)
                        + ". If the plant got the clipped value, the model's gain is too low. Log the input as it was applied."),
                log.dataRow(row),
                log.dataRow(row) + 1));
      }
    }
    return caveats;
  }

  private boolean changesInMostRows(int input, int run) {
    Limits.Range ends = log.range(log.loops() + input);
    int inside = 0;
    int changes = 0;
    double[] values = log.run(run).column(log.loops() + input);
    for (int t = 1; t < values.length; t++) {
      if (ends.room(values[t]) > 0) {
        inside++;
        changes += values[t] == values[t - 1] ? 0 : 1;
      }
    }
    return inside >= LONG_STRETCH && 2 * changes > inside;
  }

  private void nameStretch(
      int input, int[] runs, double limit, boolean given, List<String> warnings) {
    double near = 1e-6 * log.scale(log.loops() + input);
    int total = 0;
    int longest = 0;
    long line = 0;
    String source = "";
    for (int r : runs) {
      double[] values = log.run(r).column(log.loops() + input);
      int stretch = 0;
      for (int t = 0; t < values.length; t++) {
        stretch = Math.abs(values[t] - limit) <= near ? stretch + 1 : 0;
        total += stretch > 0 ? 1 : 0;
        if (stretch > longest) {
          longest = stretch;
          line = log.run(r).line(t - stretch + 1);
          source = log.run(r).source();
        }
      }
    }
    if (longest >= LONG_STRETCH) {
      warnings.add(
          Words.about(
              source,
              "input "
                  + quote(data.inputNames().get(input))
                  + (given ? " stays at its limit of " : " stays at its extreme of ")
                  + brief(limit)
                  + " for "
                  + count(longest, "row")
                  + " from line "
                  + line
                  + " on, and for "
                  + count(total, "row")
                  + " in all. "
                  + (given
                      ? "An actuator is seldom linear there"
                      : "If that is its limit, the actuator is seldom linear there")
                  + ", and the certificate holds only while the input is not clipped."));
    }
  }
}
