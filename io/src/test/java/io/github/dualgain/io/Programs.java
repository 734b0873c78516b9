package io.github.dualgain.io;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Outside programs, which judge our files. A test is skipped where one is missing. */
final class Programs {
  private Programs() {}

  /** All that a program prints, errors included. */
  static String run(Path folder, String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }

  /** A Python that has a module. */
  static String python(String module) throws InterruptedException {
    for (String python : List.of("/usr/bin/python3", "python3")) {
      if (works(python, "-c", "import " + module)) {
        return python;
      }
    }
    return abort("No Python with " + module + " is installed.");
  }

  static String compiler(String name) throws InterruptedException {
    return works(name, "--version") ? name : abort(name + " is not installed.");
  }

  private static boolean works(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException missing) {
      return false;
    }
  }
}
