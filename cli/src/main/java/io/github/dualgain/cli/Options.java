package io.github.dualgain.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.loops.model.Device;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.Strategy;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The top command, and the options that may stand before or after any subcommand. */
@Command(
    name = "dualgain",
    description = "From a short log of a plant to a feedback controller with a certificate.",
    synopsisSubcommandLabel = "COMMAND",
    abbreviateSynopsis = true,
    footer = {
      "",
      "For PID gains: dualgain tune LOG.",
      "For an experiment: dualgain init LOG [--loop], then identify, plan, run and finish.",
      "Exit codes: 0 done, 1 failure, 2 bad input, 3 target not met or certificate invalid."
    },
    subcommands = {
      TuneCommand.class,
      DevicesCommand.class,
      ExciteCommand.class,
      InitCommand.class,
      IdentifyCommand.class,
      TradeoffCommand.class,
      PlanCommand.class,
      RunCommand.class,
      FinishCommand.class,
      VerifyCommand.class,
      SimulateCommand.class,
      CompareCommand.class,
      SolversCommand.class,
      SolveCommand.class,
      ExportCommand.class
    })
final class Options {
  @Option(names = "--json", scope = INHERIT, description = "Print one JSON object, and no summary.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      scope = INHERIT,
      description = "The folder for the files, and for report.html.")
  @Nullable Path out;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      scope = INHERIT,
      completionCandidates = SolverNames.class,
      description = "The SDP back end: ${COMPLETION-CANDIDATES}. The default is native.")
  @Nullable String solver;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      scope = INHERIT,
      completionCandidates = StrategyNames.class,
      description = "In place of exploration.strategy: ${COMPLETION-CANDIDATES}.")
  @Nullable String strategy;

  @Option(
      names = "--for",
      paramLabel = "DEVICE",
      scope = INHERIT,
      completionCandidates = DeviceNames.class,
      description = "Tune for this device's own law, and print its settings. See dualgain devices.")
  @Nullable String device;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      scope = INHERIT,
      description =
          "What the identifiers in controller.h and controller.st start with. The default is dualgain.")
  String name = "dualgain";

  @Option(
      names = "--seed",
      paramLabel = "N",
      scope = INHERIT,
      description = "The seed of all that is random. The default is 0.")
  long seed;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      scope = INHERIT,
      parameterConsumer = Appender.class,
      description = "Replace a key of the problem file, as in performance.gamma=5.8. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      scope = INHERIT,
      description = "The most threads to use. The default is one a core; results are the same.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = INHERIT,
      description = "Show the version.")
  boolean version;

  Context.Options common() {
    // It comes first, so that a --set can replace it.
    List<String> all =
        Stream.concat(Stream.ofNullable(device).map(one -> "loop.device=" + one), settings.stream())
            .toList();
    return new Context.Options(out, solver, strategy, seed, all, threads, name);
  }

  /** Adds to one list. Left to itself, the parser starts another after the subcommand's name. */
  static final class Appender implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      if (arguments.isEmpty()) {
        throw new ParameterException(command.commandLine(), "--set needs KEY=VALUE");
      }
      ((Options) command.root().userObject()).settings.add(arguments.pop());
    }
  }

  static final class SolverNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Solvers.all().stream().map(Solver::name).iterator();
    }
  }

  static final class StrategyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Strategies.all().stream().map(Strategy::name).iterator();
    }
  }

  static final class DeviceNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Device.builtIn().stream().map(Device::name).iterator();
    }
  }
}
