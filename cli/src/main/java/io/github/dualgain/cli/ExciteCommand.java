package io.github.dualgain.cli;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.identification.FirstExperiment;
import io.github.dualgain.io.ExcitationFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "excite",
    abbreviateSynopsis = true,
    description = "With no log yet: write random inputs for a first experiment, as excitation.csv.")
final class ExciteCommand implements Subcommand {
  private static final String FILE = "excitation.csv";
  private static final Pattern INPUT =
      Pattern.compile("(.+)=(" + RigLine.NUMBER + "):(" + RigLine.NUMBER + ")");

  @Parameters(
      arity = "1..*",
      paramLabel = "NAME=LOW:HIGH",
      description = "Each input with its limits, such as Q1=0:100.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The rows to write. The default is 500.")
  int steps = 500;

  @Option(
      names = "--hold",
      paramLabel = "N",
      description =
          "Keep each level for N steps: about a third of the plant's time constant. The default is 1.")
  int hold = 1;

  @Option(
      names = "--binary",
      description = "Use only the limits themselves: more informative, but harsher.")
  boolean binary;

  @Override
  public void execute(Context context, Result result) {
    context.ignoreProblemOptions();
    List<String> names = new ArrayList<>();
    double[] lower = new double[inputs.size()];
    double[] upper = new double[inputs.size()];
    for (int i = 0; i < inputs.size(); i++) {
      Matcher parts = INPUT.matcher(inputs.get(i));
      if (!parts.matches() || names.contains(parts.group(1))) {
        throw new BadInputException(
            "\""
                + inputs.get(i)
                + "\" is not a new input with its limits. Write each input once, as in Q1=0:100.");
      }
      names.add(parts.group(1));
      lower[i] = Double.parseDouble(parts.group(2));
      upper[i] = Double.parseDouble(parts.group(3));
    }
    Matrix rows =
        FirstExperiment.within(lower, upper)
            .hold(hold)
            .binary(binary)
            .inputs(steps, context.seed());
    Folder folder = context.folder();
    if (folder.holds(FILE)) {
      throw new BadInputException(
          folder.resolve(FILE)
              + " exists, and may record what you applied. Move it, or name another folder with --out.");
    }
    folder.write(FILE, file -> ExcitationFile.write(file, names, rows));
    result.put("inputs", names).put("steps", steps).put("hold", hold);
    result.say(
        Text.count(steps, "row")
            + " of random inputs for "
            + String.join(", ", names)
            + ", within their limits.");
    result.say(
        "They use no feedback: add them to your own controller's output if the plant is unstable.");
    result.say("Then log the sum, and keep every row: inputs under feedback cannot be decimated.");
    result.suggest(
        "apply a row a sample, log each state beside the input applied from it, then dualgain init LOG");
  }
}
