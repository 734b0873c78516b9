package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.command.Console;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Result;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Starts the {@code dualgain} command. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its code. */
  public static void main(String[] arguments) {
    // Standard output is ours alone: what a back end prints must not reach a script or a rig.
    System.setOut(System.err);
    System.exit(run(Console.ofProcess(), arguments));
  }

  /**
   * Runs one command inside a running program, with nothing on its standard input.
   *
   * @param directory the folder that relative paths start from
   * @param out takes its standard output
   * @param err takes its standard error
   * @param arguments the words that would follow {@code dualgain}
   * @return its exit code
   */
  public static int run(Path directory, PrintWriter out, PrintWriter err, String... arguments) {
    return run(new Console(Reader.nullReader(), out, err, false, directory), arguments);
  }

  /** Runs one command, and gives its exit code. It throws nothing. */
  static int run(Console console, String... arguments) {
    Options options = new Options();
    Result result = new Result();
    boolean outputIsTaken = false;
    try {
      List<CommandLine> chain =
          parser(options)
              .registerConverter(Path.class, console.directory()::resolve)
              .parseArgs(arguments)
              .asCommandLineList();
      CommandLine chosen = chain.get(chain.size() - 1);
      List<ParseResult> parts = chain.stream().map(CommandLine::getParseResult).toList();
      if (parts.stream().anyMatch(ParseResult::isUsageHelpRequested)) {
        String help = chosen.getUsageMessage(Ansi.OFF).stripTrailing();
        result.put("help", help).say(help);
      } else if (parts.stream().anyMatch(ParseResult::isVersionHelpRequested)) {
        result.put("version", version()).say("dualgain " + version());
      } else if (chosen.getCommand() instanceof Subcommand command) {
        outputIsTaken = command.takesOutput();
        try (Context context = new Context(options.common(), console, result)) {
          command.execute(context, result);
        }
      } else {
        result.fail(
            Exit.BAD_INPUT, "Name a command.\n" + chosen.getUsageMessage(Ansi.OFF).stripTrailing());
      }
    } catch (ParameterException misuse) {
      result.fail(Exit.BAD_INPUT, explain(misuse));
    } catch (RuntimeException | Error failure) {
      result.fail(Exit.of(failure), Exit.explain(failure));
      if (Boolean.getBoolean("dualgain.trace")) {
        failure.printStackTrace(console.err());
      }
    }
    // After a usage error, the parser may not have come as far as --json.
    boolean json = options.json || List.of(arguments).contains("--json");
    return result.print(outputIsTaken ? console.err() : console.out(), console.err(), json);
  }

  static CommandLine parser(Options options) {
    return new CommandLine(options)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100);
  }

  private static String explain(ParameterException misuse) {
    String message = String.valueOf(misuse.getMessage());
    List<String> near =
        misuse instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    return message
        + (message.endsWith(".") ? "" : ".")
        + (near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?")
        + " See "
        + misuse.getCommandLine().getCommandSpec().qualifiedName()
        + " --help.";
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(unpackaged)" : version;
  }
}
