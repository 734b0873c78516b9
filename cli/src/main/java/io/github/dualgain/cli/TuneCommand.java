package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.loop.Loops;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "tune",
    abbreviateSynopsis = true,
    description = {
      "Certify the best PID that a log allows, and write controller.json and report.html.",
      "It guesses the columns, and says how. --set takes any key of a loop problem, as in --set data.outputs=speed --set data.inputs=voltage --set loop.peak=1.4."
    })
final class TuneCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "Logs of one plant, all laid out alike, or one problem file.")
  List<Path> files = new ArrayList<>();

  @Override
  public void execute(Context context, Result result) {
    new Loops(context).tune(files);
  }
}
