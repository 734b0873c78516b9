package io.github.dualgain.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dualgain.Matrix;
import io.github.dualgain.cli.Main;
import io.github.dualgain.loops.model.Pid;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs the {@code dualgain} command on a log in a folder of its own, which it then removes. */
final class Commands implements AutoCloseable {
  private final Path folder;

  /** Saves the log as log.csv. */
  Commands(String log) {
    try {
      folder = Files.createTempDirectory("dualgain-benchmark");
      Files.writeString(folder.resolve("log.csv"), log);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** The JSON that a command prints; empty if it refuses the log or finds no controller. */
  Optional<JsonNode> run(String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            folder,
            new PrintWriter(out),
            new PrintWriter(err),
            (line + " --json --threads 1").split(" +"));
    if (code == 1) {
      throw new IllegalStateException("dualgain " + line + " failed: " + err);
    }
    try {
      return code == 0
          ? Optional.of(new ObjectMapper().readTree(out.toString()))
          : Optional.empty();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The gains in a field such as {@code pid}, for one input. */
  static Pid pid(JsonNode gains, double sampleTime) {
    Function<String, Matrix> gain =
        key ->
            Matrix.build(
                1, gains.get(key).get(0).size(), (i, j) -> gains.get(key).get(0).get(j).asDouble());
    return new Pid(
        gain.apply("Kp"),
        gain.apply("Ki"),
        gain.apply("Kd"),
        gains.get("Tf").asDouble(),
        sampleTime);
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
