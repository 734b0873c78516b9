package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.io.internal.ControllerKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    abbreviateSynopsis = true,
    description = {
      "Write a commented problem.yaml from a log. It replaces no file.",
      "If it guesses the columns wrongly, name both kinds, as in --set data.states=[speed,current] --set data.inputs=[voltage]."
    })
final class InitCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "Logs of one plant, all laid out alike.")
  List<Path> logs = new ArrayList<>();

  @Option(
      names = "--loop",
      description = "Write a problem for a PID on noisy outputs, not one for measured states.")
  boolean loop;

  @Override
  public void execute(Context context, Result result) {
    Path file = context.folder().resolve("problem.yaml");
    List<String> guesses =
        Families.of(loop ? ControllerKind.LOOP : ControllerKind.STATE_FEEDBACK, context)
            .init(logs, file);
    result.wrote(file);
    result.put("guesses", guesses);
    guesses.forEach(result::say);
    result.suggest(
        "check these guesses in the file, then dualgain identify " + Terminal.word(file));
  }
}
