package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.io.ControllerFile;
import io.github.dualgain.io.Verification;
import io.github.dualgain.planning.Controller;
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
    Verification verdict = ControllerFile.verify(file, logs);
    Optional<Controller> proved = verdict.controller().filter(read -> verdict.valid());
    result
        .put("valid", verdict.valid())
        .put("gamma", proved.map(Controller::gamma))
        .put("probability", proved.map(Controller::probability))
        .put("faults", verdict.faults())
        .put("checks", verdict.checks())
        .put("assumptions", verdict.assumptions());
    if (proved.isEmpty()) {
      result.say("Invalid: do not rely on this controller.");
      result.fail(
          Exit.NOT_MET,
          file
              + ": "
              + String.join(" ", verdict.faults())
              + " Run dualgain finish again for a valid controller.");
      return;
    }
    Controller controller = proved.get();
    result.say(
        "Valid: gamma "
            + Text.gamma(controller.gamma())
            + " is proved, with probability "
            + Text.probability(controller.probability())
            + (controller.met()
                ? "."
                : ". That misses the target " + Text.gamma(controller.target()) + "."));
    Summaries.meaningOfGamma(controller.certificate().performance(), result);
    verdict.checks().forEach(result::say);
    result.say("The guarantee assumes:");
    verdict.assumptions().forEach(assumption -> result.say("- " + assumption));
    result.warn(controller.warnings());
  }
}
