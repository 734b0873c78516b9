package io.github.dualgain.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Several back ends on one program, and how many digits of the optimum each gets right.
 *
 * <p>The reference is {@code ojalgo-quad}. If that is absent, runs out of time or is less accurate
 * than another, the back end with the smallest DIMACS error stands in; {@link #note()} says so. No
 * back end is credited with more digits than the reference's own errors vouch for.
 */
public final class SolverComparison {
  private static final String PREFERRED_REFERENCE = "ojalgo-quad";
  private static final Duration REFERENCE_TIME_LIMIT = Duration.ofSeconds(30);

  /** An error below this is lost in the rounding of a double. */
  private static final double ROUNDING = 1e-16;

  /** In 128 bits, a stall above this error is a sign that no optimum is attained. */
  private static final double ILL_POSED = 1e-11;

  private final List<Entry> entries;
  private final @Nullable Entry reference;

  private SolverComparison(List<Entry> runs) {
    Entry best =
        runs.stream()
            .filter(Entry::hasOptimum)
            .min(
                Comparator.comparingDouble(Entry::error)
                    .thenComparing(run -> !run.isPreferred())
                    .thenComparing(Entry::isAuto))
            .orElse(null);
    reference = best;
    entries = runs.stream().map(run -> best == null ? run : run.against(best)).toList();
  }

  /** Compares all back ends with the default options, and gives the reference 30 seconds. */
  public static SolverComparison of(Sdp sdp) {
    return of(sdp, Solvers.all(), SolverOptions.defaults());
  }

  /**
   * Compares these back ends, and gives the reference 30 seconds at most.
   *
   * @param sdp the program
   * @param solvers those to compare
   * @param options the tolerance and the limits of each
   */
  public static SolverComparison of(Sdp sdp, List<Solver> solvers, SolverOptions options) {
    return of(sdp, solvers, options, REFERENCE_TIME_LIMIT);
  }

  /**
   * Runs these back ends once each, in turn, so that their times include any warming up.
   *
   * @param options hold for each back end by itself
   * @param referenceTimeLimit a further limit for {@code ojalgo-quad}, which is slow, and for
   *     {@code auto}
   */
  public static SolverComparison of(
      Sdp sdp, List<Solver> solvers, SolverOptions options, Duration referenceTimeLimit) {
    SolverOptions shorter =
        options.withTimeLimit(Collections.min(List.of(options.timeLimit(), referenceTimeLimit)));
    List<Entry> runs = new ArrayList<>();
    for (Solver solver : solvers) {
      List<Iteration> history = Collections.synchronizedList(new ArrayList<>());
      boolean slow = List.of(PREFERRED_REFERENCE, AutoBackend.NAME).contains(solver.name());
      SolverOptions own = slow ? shorter : options;
      Solution solution = solver.solve(sdp, own.withProgress(own.progress().andThen(history::add)));
      runs.add(new Entry(solver, solution, List.copyOf(history), OptionalDouble.empty()));
    }
    return new SolverComparison(runs);
  }

  /** One entry for each back end, available or not, in the order given. */
  public List<Entry> entries() {
    return entries;
  }

  /** The name of the back end that the digits are counted against; empty if none has an optimum. */
  public Optional<String> reference() {
    return Optional.ofNullable(reference).map(Entry::name);
  }

  /** What the digits are counted against, and a caution if the program looks ill-posed. */
  public String note() {
    if (reference == null) {
      return "No back end found an optimum, so there are no digits to count.";
    }
    String caution =
        " Even 128-bit numbers stall, so the problem may be ill-posed, and its optimum further off than these digits say.";
    return basis(reference) + (entries.stream().anyMatch(Entry::showsIllPosed) ? caution : "");
  }

  private String basis(Entry reference) {
    String against =
        String.format(
            Locale.ROOT,
            "Digits are counted against %s, whose worst DIMACS error is %.1e",
            reference.name(),
            reference.solution.dimacs().worst());
    if (reference.isPreferred()) {
      return against + ".";
    }
    String why =
        entries.stream()
            .filter(Entry::isPreferred)
            .map(
                run ->
                    run.solution.stop() == Stop.TIME_LIMIT
                        ? "ran out of time"
                        : "has no better point")
            .findFirst()
            .orElse("was not among them");
    return against + ", since " + PREFERRED_REFERENCE + " " + why + ".";
  }

  /** A table for people to read. */
  @Override
  public String toString() {
    int width = entries.stream().mapToInt(entry -> entry.name().length()).reduce(12, Math::max);
    StringBuilder table = new StringBuilder(padded("solver", width));
    table.append(" status                   objective  digits   DIMACS  iterations  seconds\n");
    entries.forEach(entry -> table.append(entry.row(width)).append('\n'));
    if (entries.stream().anyMatch(entry -> !entry.proof().isEmpty())) {
      table.append('\n').append(padded("solver", width)).append(" proved optimum\n");
      entries.stream()
          .filter(entry -> !entry.proof().isEmpty())
          .forEach(entry -> table.append(padded(entry.name(), width) + " " + entry.proof() + "\n"));
      table.append('\n');
    }
    entries.stream()
        .filter(entry -> !entry.solution.solver().equals(entry.name()))
        .forEach(
            entry ->
                table.append(
                    entry.name() + " took the answer of " + entry.solution.solver() + ".\n"));
    return table.append(note()).toString();
  }

  private static String padded(String name, int width) {
    return name + " ".repeat(width - name.length());
  }

  /** One back end's result. */
  public static final class Entry {
    private final Solver solver;
    private final Solution solution;
    private final List<Iteration> history;
    private final OptionalDouble correctDigits;

    private Entry(
        Solver solver, Solution solution, List<Iteration> history, OptionalDouble correctDigits) {
      this.solver = solver;
      this.solution = solution;
      this.history = history;
      this.correctDigits = correctDigits;
    }

    /** The back end's name. */
    public String name() {
      return solver.name();
    }

    /** Why it could not run and how to mend that; empty if it ran. */
    public Optional<String> unavailable() {
      return solver.unavailable();
    }

    /** Its status, objective, DIMACS errors, iterations and time; failed if it could not run. */
    public Solution solution() {
      return solution;
    }

    /** Its own account of each iteration. A figure that it does not report is NaN. */
    public List<Iteration> history() {
      return history;
    }

    /**
     * The correct significant digits of its objective, from 0 to 16; decimal places if the optimum
     * is zero. For the reference itself, those that its DIMACS errors vouch for. Empty without an
     * optimal or inaccurate point.
     */
    public OptionalDouble correctDigits() {
      return correctDigits;
    }

    /** Its row of the table. */
    @Override
    public String toString() {
      return row(name().length());
    }

    private String row(int width) {
      String name = padded(name(), width);
      String status = solution.status().name().toLowerCase(Locale.ROOT);
      if (correctDigits.isEmpty()) {
        return String.format("%s %-11s %s", name, status, solution.message()).strip();
      }
      return String.format(
          Locale.ROOT,
          "%s %-11s %22.15g %7.1f %8.1e %11d %8.3f",
          name,
          status,
          solution.objective(),
          correctDigits.getAsDouble(),
          solution.dimacs().worst(),
          solution.iterations(),
          solution.seconds());
    }

    /** Its bounds and any doubt; empty if it has neither. */
    private String proof() {
      Optional<String> doubt = solution.doubt();
      return doubt.isEmpty() && solution.bounds().equals(Bounds.NONE)
          ? ""
          : solution.bounds() + doubt.map(sentence -> ". " + sentence).orElse("");
    }

    private boolean isPreferred() {
      return name().equals(PREFERRED_REFERENCE);
    }

    private boolean isAuto() {
      return name().equals(AutoBackend.NAME);
    }

    private boolean hasOptimum() {
      return solution.status() == Status.OPTIMAL || solution.status() == Status.INACCURATE;
    }

    private boolean showsIllPosed() {
      return isPreferred() && solution.stop() == Stop.STALLED && error() > ILL_POSED;
    }

    /** Errors measured in doubles can be zero by luck, which must not outrank the reference. */
    private double error() {
      return Math.max(solution.dimacs().worst(), isPreferred() ? 0 : ROUNDING);
    }

    private Entry against(Entry reference) {
      if (!hasOptimum()) {
        return this;
      }
      double optimum = reference.solution.objective();
      double doubt = reference.error() * (1 + 2 * Math.abs(optimum));
      double scale = Math.abs(optimum) > 10 * doubt ? Math.abs(optimum) : 1;
      double miss = Math.max(Math.abs(solution.objective() - optimum), doubt) / scale;
      double digits = Math.max(0, -Math.log10(Math.max(miss, ROUNDING)));
      return new Entry(solver, solution, history, OptionalDouble.of(digits));
    }
  }
}
