package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.family.PlannedExperiment.DesignSdp;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverComparison;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "solvers",
    abbreviateSynopsis = true,
    description = "List the back ends, or compare them on a problem file or an SDPA file.")
final class SolversCommand implements Subcommand {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A problem file (.yaml, .yml or .json), or else an SDPA file.")
  @Nullable Path file;

  @Mixin SolveLimits limits = new SolveLimits();

  @Override
  public void execute(Context context, Result result) {
    SolverOptions options = limits.options(TIME_LIMIT);
    if (file == null) {
      context.ignoreProblemOptions();
      list(result);
      context.folder().writeReport(Path.of(""), reports -> reports.solvers(Solvers.all()));
      return;
    }
    Optional<DesignSdp> design = Optional.empty();
    if (file.toString().matches("(?is).*\\.(ya?ml|json)")) {
      design = Optional.of(Families.fit(file, context).plan().designSdp());
    } else {
      context.ignoreProblemOptions();
    }
    Sdp sdp = design.isPresent() ? design.get().sdp() : SdpaFile.read(file);
    context.progress().show("Comparing the solvers");
    SolverComparison comparison =
        SolverComparison.of(sdp, Solvers.all(), options, options.timeLimit());
    GainDifferences differences =
        design.map(problem -> GainDifferences.of(problem, comparison)).orElse(GainDifferences.NONE);
    result.say(Verdicts.solved(comparison));
    result
        .put(
            "solvers",
            comparison.entries().stream().map(entry -> fields(entry, differences)).toList())
        .put("reference", comparison.reference())
        .say(comparison.toString().stripTrailing());
    differences.say(result);
    if (comparison.entries().stream()
        .allMatch(entry -> entry.solution().status() == Status.FAILED)) {
      result.fail(Exit.FAILED, file + ": every solver failed.");
    }
    context
        .folder()
        .writeReport(file, reports -> reports.solvers(comparison, differences.bySolver()));
  }

  private static void list(Result result) {
    List<JsonObject> fields = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("solver", "what it is"));
    for (Solver solver : Solvers.all()) {
      Optional<String> unavailable = solver.unavailable();
      fields.add(about(solver.name(), unavailable).with("description", solver.description()));
      rows.add(
          List.of(
              solver.name(),
              unavailable.map(why -> "Not available. " + why).orElse(solver.description())));
    }
    result.put("solvers", fields).say(Terminal.table(rows));
  }

  private static JsonObject about(String name, Optional<String> unavailable) {
    return JsonObject.of("name", name)
        .with("available", unavailable.isEmpty())
        .with("unavailable", unavailable);
  }

  private static JsonObject fields(SolverComparison.Entry entry, GainDifferences differences) {
    return about(entry.name(), entry.unavailable())
        .withAll(SolveCommand.fields(entry.solution()))
        .with("message", entry.solution().message())
        .with("correctDigits", entry.correctDigits())
        .with("gainDifferences", differences.bySolver().get(entry.name()));
  }
}
