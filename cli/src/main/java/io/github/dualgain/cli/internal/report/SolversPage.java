package io.github.dualgain.cli.internal.report;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.solver.Bounds;
import io.github.dualgain.solver.Iteration;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverComparison;
import io.github.dualgain.solver.SolverComparison.Entry;
import io.github.dualgain.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of {@code solvers}: which back ends there are, or how they do on one program. */
final class SolversPage {
  private SolversPage() {}

  static Page ofList(List<Solver> solvers) {
    long ready = solvers.stream().filter(solver -> solver.unavailable().isEmpty()).count();
    Table table = Table.facts();
    for (Solver solver : solvers) {
      table.row(
          Table.named(solver.name(), solver.unavailable().isEmpty() ? "ready" : "unavailable"),
          solver.description());
    }
    return new Page(
            ready == 0 ? Page.Tone.BAD : Page.Tone.NEUTRAL,
            ready + " of " + Text.count(solvers.size(), "back end") + " can run on this machine.")
        .say(
            "Pick one with “--solver NAME”. To compare them, give “dualgain solvers” a problem file or an SDPA file.")
        .warn(
            solvers.stream()
                .flatMap(solver -> unavailable(solver.name(), solver.unavailable()))
                .toList())
        .add(
            Html.section(
                "The back ends",
                "Whichever solves, its answer is checked outside it.",
                table.html()));
  }

  static Page ofComparison(
      SolverComparison comparison, Map<String, Map<String, Double>> differences) {
    List<Entry> entries = comparison.entries();
    List<Entry> ran = entries.stream().filter(entry -> entry.unavailable().isEmpty()).toList();
    return answer(comparison, ran)
        .warn(
            entries.stream()
                .flatMap(entry -> unavailable(entry.name(), entry.unavailable()))
                .toList())
        .warn(
            ran.stream()
                .filter(
                    entry ->
                        Set.of(Status.FAILED, Status.INACCURATE).contains(entry.solution().status())
                            || entry.solution().doubt().isPresent())
                .map(
                    entry ->
                        (entry.name()
                                + ": "
                                + status(entry)
                                + ". "
                                + entry.solution().message()
                                + " "
                                + entry.solution().doubt().orElse(""))
                            .strip())
                .toList())
        .caveat(
            "Each back end ran once, so its time includes warming up. The ranking is for this program alone.")
        .add(table(entries))
        .add(bounds(ran))
        .add(convergence(ran))
        .add(
            comparison
                .reference()
                .map(reference -> gains(differences, reference))
                .orElse(Html.EMPTY));
  }

  private static Stream<String> unavailable(String name, Optional<String> reason) {
    return reason.map(why -> name + " is unavailable. " + why).stream();
  }

  private static Page answer(SolverComparison comparison, List<Entry> ran) {
    Optional<Entry> reference =
        ran.stream()
            .filter(entry -> comparison.reference().equals(Optional.of(entry.name())))
            .findFirst();
    if (reference.isEmpty()) {
      return ran.stream()
          .filter(entry -> entry.solution().status() != Status.FAILED)
          .findFirst()
          .map(
              entry ->
                  new Page(Page.Tone.NEUTRAL, Verdicts.solved(comparison))
                      .say("The proof by " + entry.name() + " passed the independent check."))
          .orElseGet(
              () ->
                  new Page(Page.Tone.BAD, Verdicts.solved(comparison))
                      .say("That does not show it to be infeasible."));
    }
    long solved = ran.stream().filter(entry -> entry.solution().status() == Status.OPTIMAL).count();
    Page page =
        new Page(
                solved == ran.size()
                    ? Page.Tone.GOOD
                    : solved == 0 ? Page.Tone.BAD : Page.Tone.NEUTRAL,
                Verdicts.solved(comparison))
            .say("The best value found is " + objective(reference.get()) + ".")
            .say(comparison.note());
    for (Entry entry : ran) {
      entry
          .correctDigits()
          .ifPresent(
              digits ->
                  page.figure(
                      entry.name(), digits(digits), "correct digits, in " + seconds(entry)));
    }
    return page;
  }

  private static Html table(List<Entry> entries) {
    Table table =
        Table.of("Back end", "Status", "Objective", "Digits", "Worst error", "Iterations", "Time");
    Table errors =
        Table.of(
            "Back end",
            "Dual residual",
            "Dual cone",
            "Primal residual",
            "Primal cone",
            "Gap",
            "Complementarity");
    for (Entry entry : entries) {
      Solution solution = entry.solution();
      if (entry.unavailable().isPresent()) {
        table.row(entry.name(), "unavailable");
        continue;
      }
      boolean hasPoint = entry.correctDigits().isPresent();
      table.row(
          entry.name()
              + (solution.solver().equals(entry.name()) ? "" : " (" + solution.solver() + ")"),
          status(entry),
          hasPoint ? objective(entry) : Text.NONE,
          hasPoint ? digits(entry.correctDigits().getAsDouble()) : Text.NONE,
          hasPoint ? Text.small(solution.dimacs().worst()) : Text.NONE,
          solution.iterations(),
          seconds(entry));
      if (hasPoint) {
        errors.row(
            entry.name(),
            Arrays.stream(solution.dimacs().toArray()).mapToObj(Text::small).toArray());
      }
    }
    return Html.section(
        "The results",
        "Status and errors come from a check outside the back ends, which takes none of them at its word.",
        table.html(),
        entries.stream().anyMatch(entry -> entry.correctDigits().isPresent())
            ? errors.titled("The six DIMACS errors")
            : Html.EMPTY);
  }

  private static Html bounds(List<Entry> ran) {
    if (ran.stream().allMatch(entry -> entry.solution().bounds().equals(Bounds.NONE))) {
      return Html.EMPTY;
    }
    Table table = Table.of("Back end", "Proved optimum");
    ran.forEach(entry -> table.row(entry.name(), entry.solution().bounds().toString()));
    return Html.section(
        "Bounds on the optimum",
        "Each comes from a feasible point near the back end’s own, and allows for all rounding. It holds whatever the status.",
        table.html());
  }

  private static Html convergence(List<Entry> ran) {
    Html figure =
        Chart.figure(
            Chart.Layout.PAIRS,
            List.of(
                history(ran, "Relative duality gap", step -> Math.abs(step.gap())),
                history(
                    ran,
                    "Larger relative residual",
                    step -> Math.max(step.primalResidual(), step.dualResidual()))));
    return figure.isEmpty()
        ? Html.EMPTY
        : Html.section(
            "Convergence",
            "Each back end’s own account of its iterations. A figure that it does not report, or that is zero, is left out.",
            Html.of("<div class=\"tall\">{}</div>", figure));
  }

  private static Chart history(List<Entry> ran, String label, ToDoubleFunction<Iteration> error) {
    Chart chart =
        new Chart(
            new Chart.Axis("Iteration", Chart.Scale.WHOLE_NUMBERS),
            new Chart.Axis(label, Chart.Scale.LOGARITHMIC));
    for (int k = 0; k < ran.size(); k++) {
      List<Iteration> history = ran.get(k).history();
      chart.series(
          ran.get(k).name(),
          Ink.series(k),
          IntStream.rangeClosed(1, history.size()).asDoubleStream().toArray(),
          history.stream()
              .mapToDouble(error)
              .map(value -> value > 0 ? value : Double.NaN)
              .toArray());
    }
    return chart;
  }

  private static Html gains(Map<String, Map<String, Double>> differences, String reference) {
    if (differences.isEmpty()) {
      return Html.EMPTY;
    }
    Set<String> names = differences.values().iterator().next().keySet();
    Table table =
        Table.of(Stream.concat(Stream.of("Back end"), names.stream()).toArray(String[]::new));
    differences.forEach(
        (solver, gaps) -> {
          if (!solver.equals(reference)) {
            table.row(solver, gaps.values().stream().map(Text::small).toArray());
          }
        });
    return Html.section(
        "Differences in the gains",
        "The largest difference from the matrix of "
            + reference
            + ", as a share of its largest entry."
            + " A gain that barely changes the cost, such as K or Ks, can differ far more than the objective.",
        table.html());
  }

  private static String status(Entry entry) {
    return entry.solution().status().name().toLowerCase(Locale.ROOT);
  }

  private static String objective(Entry entry) {
    return Text.precise(entry.solution().objective());
  }

  private static String digits(double digits) {
    return String.format(Locale.ROOT, "%.1f", digits);
  }

  private static String seconds(Entry entry) {
    return Text.duration(entry.solution().seconds());
  }
}
