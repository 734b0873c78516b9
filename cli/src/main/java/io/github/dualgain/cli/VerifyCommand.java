package io.github.dualgain.cli;

import io.github.dualgain.Guarantee;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.family.Family;
import io.github.dualgain.io.internal.FileFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    abbreviateSynopsis = true,
    description = "Prove a controller's certificate again, with no solver.")
final class VerifyCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "CONTROLLER", description = "The controller.json to check.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "LOG",
      description =
          "All its logs, or the experiment's alone, to check the estimate and the bound too.")
  List<Path> logs = new ArrayList<>();

  @Override
  public void execute(Context context, Result result) {
    context.ignoreProblemOptions();
    Family.Verified verdict =
        Families.ofStored(FileFormat.CONTROLLER, file, context).verify(file, logs);
    Optional<Guarantee> proved = verdict.proved();
    result
        .put("valid", proved.isPresent())
        .put("gamma", proved.map(Guarantee::gamma))
        .put("probability", proved.map(Guarantee::probability))
        .put("faults", verdict.faults())
        .put("checks", verdict.checks())
        .put("assumptions", verdict.assumptions());
    result.caveats(verdict.caveats());
    if (proved.isEmpty()) {
      result.say("Invalid: do not rely on this controller.");
      result.fail(
          Exit.NOT_MET,
          file
              + ": "
              + String.join(" ", verdict.faults())
              + " Run dualgain finish or tune again for a valid controller.");
      return;
    }
    verdict.verdict().forEach(result::say);
    verdict.checks().forEach(result::say);
    result.say("The guarantee assumes:");
    verdict.assumptions().forEach(assumption -> result.say("- " + assumption));
  }
}
