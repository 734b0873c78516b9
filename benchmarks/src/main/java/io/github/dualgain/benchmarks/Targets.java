package io.github.dualgain.benchmarks;

import io.github.dualgain.planning.Strategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The targets of the examples: the γ that expected.json names for a strategy. */
final class Targets {
  private Targets() {}

  static Case of(String example, Strategy strategy) {
    Path file = Path.of(System.getProperty("dualgain.root"), "examples", example, "expected.json");
    Matcher found;
    try {
      found =
          Pattern.compile('"' + strategy.name() + "\":\\s*\\{\\s*\"gamma\":\\s*([\\d.]+)")
              .matcher(Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!found.find()) {
      throw new IllegalStateException(file + " has no target for " + strategy.name());
    }
    return Case.example(example).withTarget(Double.parseDouble(found.group(1)));
  }
}
