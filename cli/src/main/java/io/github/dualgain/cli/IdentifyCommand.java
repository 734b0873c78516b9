package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Result;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "identify",
    abbreviateSynopsis = true,
    description = "Fit the model, and show what exploring could gain.")
final class IdentifyCommand implements Subcommand {
  @Parameters(paramLabel = "PROBLEM", description = "The problem file.")
  Path file = Path.of("");

  @Override
  public void execute(Context context, Result result) {
    Families.fit(file, context).identify();
  }
}
