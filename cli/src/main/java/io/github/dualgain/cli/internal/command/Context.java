package io.github.dualgain.cli.internal.command;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.internal.Template;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the common options into what a subcommand works with. */
public final class Context implements AutoCloseable {
  /**
   * The common options.
   *
   * @param out --out
   * @param solver --solver
   * @param strategy --strategy
   * @param seed --seed
   * @param settings each --set
   * @param threads --threads
   * @param name --name
   */
  public record Options(
      @Nullable Path out,
      @Nullable String solver,
      @Nullable String strategy,
      long seed,
      List<String> settings,
      int threads,
      String name) {}

  private final Options options;
  private final Console console;
  private final Result result;
  private final Solver solver;
  private final Folder folder;
  private final ProgressLine progress;
  private final ExecutorService helpers;

  public Context(Options options, Console console, Result result) {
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
    Template.requireName(options.name);
    folder = new Folder(options.out, console.directory(), result, options.name);
    progress = new ProgressLine(console);
    helpers = Executors.newFixedThreadPool(Math.max(1, options.threads - 1));
  }

  public Console console() {
    return console;
  }

  public Result result() {
    return result;
  }

  public Solver solver() {
    return solver.withExecutor(executor());
  }

  public Folder folder() {
    return folder;
  }

  public ProgressLine progress() {
    return progress;
  }

  public long seed() {
    return options.seed;
  }

  public Optional<String> strategy() {
    return Optional.ofNullable(options.strategy);
  }

  /** The threads beside the calling one. */
  public Executor executor() {
    return options.threads == 1 ? Runnable::run : helpers;
  }

  /**
   * Refuses a --set or --strategy that does not repeat what a plan has fixed.
   *
   * @param agrees whether some overrides only repeat the plan's settings
   * @param strategies the strategy that the plan asked for, and the one that it took
   */
  public void requireRepeats(Path file, Predicate<List<String>> agrees, String... strategies) {
    String why =
        " differs from what "
            + file
            + " has fixed. Leave it out, or pass it to dualgain plan for a new plan.";
    if (!agrees.test(options.settings)) {
      String differing =
          options.settings.stream()
              .filter(setting -> !agrees.test(List.of(setting)))
              .findFirst()
              .orElse(options.settings.get(0));
      throw new BadInputException("--set " + differing + why);
    }
    if (options.strategy != null && !List.of(strategies).contains(options.strategy)) {
      throw new BadInputException("--strategy " + options.strategy + why);
    }
  }

  /** For a command with no problem file. A script may give every command the same options. */
  public void ignoreProblemOptions() {
    if (!overrides().isEmpty()) {
      result.warn("This command reads no problem file, so it ignores" + problemOptions() + ".");
    }
  }

  /** What --set and --strategy replace. */
  public List<String> overrides() {
    List<String> overrides = new ArrayList<>(options.settings);
    strategy().ifPresent(name -> overrides.add("exploration.strategy=" + name));
    return overrides;
  }

  /** --set and --strategy as they were given, to pass on to the next command. */
  public String problemOptions() {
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
