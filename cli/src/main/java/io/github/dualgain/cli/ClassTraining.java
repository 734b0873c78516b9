package io.github.dualgain.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** Loads the classes that commands need, for the start script's class-data archive. */
final class ClassTraining {
  private ClassTraining() {}

  /**
   * Runs a short job of each kind of controller.
   *
   * @param arguments the folder of the examples, and one to write in
   */
  public static void main(String[] arguments) {
    Path examples = Path.of(arguments[0]);
    String out = "--out=" + Path.of(arguments[1]).toAbsolutePath();
    String problem = examples.resolve("three-state/problem.yaml").toString();
    run("simulate", problem, "--set=exploration.rehearsals=10", out);
    run("tune", examples.resolve("heater/step.csv").toString(), out);
  }

  private static void run(String... command) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(Path.of(""), nowhere, nowhere, command);
  }
}
