package io.github.dualgain.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs real processes in a folder, with additions to the environment. */
record Shell(Path directory, Map<String, String> environment) {
  Shell(Path directory) {
    this(directory, Map.of());
  }

  /** Skips the test without the program. */
  void assumeInstalled(String program) throws IOException, InterruptedException {
    assumeTrue(
        run("sh", "-c", "command -v " + program).code() == 0, program + " is not installed.");
  }

  Cli.Ran run(Object... command) throws IOException, InterruptedException {
    Path out = Files.createTempFile(directory, "out", ".txt");
    Path err = Files.createTempFile(directory, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Cli.words(command))
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError(builder.command() + " hangs.");
    }
    return new Cli.Ran(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
