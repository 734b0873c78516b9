package io.github.dualgain.cli;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.PlanFile;
import io.github.dualgain.io.Problem;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;

/** Turns the common options into what a subcommand works with. */
final class Context implements AutoCloseable {
  /** A problem file with its logs fitted. */
  record Fitted(Problem problem, Estimate estimate, Performance performance) {}

  private final Options options;
  private final Console console;
  private final Result result;
  private final Solver solver;
  private final Folder folder;
  private final ProgressLine progress;
  private final ExecutorService helpers;

  Context(Options options, Console console, Result result) {
    if (options.threads < 1) {
      throw new BadInputException("--threads must be 1 or more, but is " + options.threads + ".");
    }
    this.options = options;
    this.console = console;
    this.result = result;
    try {
      solver = Solvers.named(Objects.requireNonNullElse(options.solver, "native"));
    } catch (IllegalArgumentException unknown) {
      throw new BadInputException("--solver: " + unknown.getMessage(), unknown);
    }
    folder = new Folder(options.out, console.directory(), result);
    progress = new ProgressLine(console);
    helpers = Executors.newFixedThreadPool(Math.max(1, options.threads - 1));
  }

  Console console() {
    return console;
  }

  Solver solver() {
    return solver;
  }

  Folder folder() {
    return folder;
  }

  ProgressLine progress() {
    return progress;
  }

  long seed() {
    return options.seed;
  }

  Optional<String> strategy() {
    return Optional.ofNullable(options.strategy);
  }

  /** The threads beside the calling one. */
  Executor executor() {
    return options.threads == 1 ? Runnable::run : helpers;
  }

  Planner planner() {
    return Planner.using(solver).withSeed(seed()).withExecutor(executor()).withProgress(progress);
  }

  /** Reads a problem file under --set and --strategy, and fits its logs. */
  Fitted fit(Path file) {
    Problem problem = Problem.read(file, overrides());
    result.warn(problem.warnings());
    progress.show("Reading the logs");
    Estimate estimate = problem.estimate();
    result.warn(estimate.warnings());
    return new Fitted(problem, estimate, problem.performance(estimate));
  }

  Plan plan(Fitted fitted) {
    Plan plan =
        planner().plan(fitted.estimate(), fitted.performance(), fitted.problem().exploration());
    result.warn(plan.warnings());
    return plan;
  }

  /**
   * Reads a plan, whose settings are final. --set and --strategy may only repeat the plan's own.
   */
  PlanFile readPlan(Path file) {
    String why =
        " differs from what "
            + file
            + " has fixed. Leave it out, or pass it to dualgain plan for a new plan.";
    PlanFile stored = PlanFile.read(file, planner());
    if (!stored.agreesWith(options.settings)) {
      String differing =
          options.settings.stream()
              .filter(setting -> !stored.agreesWith(List.of(setting)))
              .findFirst()
              .orElse(options.settings.get(0));
      throw new BadInputException("--set " + differing + why);
    }
    Plan plan = stored.plan();
    if (options.strategy != null
        && !options.strategy.equals(plan.design().strategy())
        && !options.strategy.equals(plan.exploration().strategy().name())) {
      throw new BadInputException("--strategy " + options.strategy + why);
    }
    return stored;
  }

  /** For a command with no problem file. A script may give every command the same options. */
  void ignoreProblemOptions() {
    if (!overrides().isEmpty()) {
      result.warn("This command reads no problem file, so it ignores" + problemOptions() + ".");
    }
  }

  /** What --set and --strategy replace. */
  List<String> overrides() {
    List<String> overrides = new ArrayList<>(options.settings);
    strategy().ifPresent(name -> overrides.add("exploration.strategy=" + name));
    return overrides;
  }

  /** --set and --strategy as they were given, to pass on to the next command. */
  String problemOptions() {
    return options.settings.stream()
            .map(setting -> " --set " + Terminal.word(setting))
            .collect(Collectors.joining())
        + strategy().map(name -> " --strategy " + Terminal.word(name)).orElse("");
  }

  @Override
  public void close() {
    helpers.shutdownNow();
    progress.wipe();
  }
}
