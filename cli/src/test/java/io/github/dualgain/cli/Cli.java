package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dualgain.cli.internal.command.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Runs commands in this process, with a folder of its own as the current one. */
record Cli(Path directory) {
  static final Path ROOT = Path.of(System.getProperty("dualgain.root"));
  static final Path TWO_STATE = example("two-state");
  static final Path HEATER = example("heater");
  static final Path STEP_TEST = HEATER.resolveSibling("step.csv");
  static final List<String> QUICK = List.of("--set", "exploration.rehearsals=0");
  static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** What a command left behind. */
  record Ran(int code, String out, String err) {
    Ran exits(int expected) {
      assertThat(code).as("exit code, after:%n%s%s", out, err).isEqualTo(expected);
      assertThat(out + err).doesNotContain("\tat ", "Exception");
      return this;
    }

    /** The one object on standard output. */
    JsonNode json() {
      try {
        JsonNode object = JSON.readTree(out);
        assertThat(object.path("warnings").isArray()).as(out).isTrue();
        assertThat(object.has("error")).as(out).isEqualTo(code != 0);
        return object;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static Path example(String name) {
    return ROOT.resolve("examples").resolve(name).resolve("problem.yaml");
  }

  /** A file that the project may not hold; the test is skipped without it. */
  static Path shared(String name) {
    Path folder = Path.of(System.getProperty("dualgain.shared"));
    assumeTrue(Files.isDirectory(folder.resolve("logs")), "The real logs are not in " + folder);
    return folder.resolve(name);
  }

  /** The words of a command line, with any collections spread out. */
  static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(word -> word instanceof Collection<?> many ? many.stream() : Stream.of(word))
        .map(Object::toString)
        .toList();
  }

  Ran run(Object... arguments) {
    return feed("", arguments);
  }

  JsonNode json(Object... arguments) {
    return run(words(arguments), "--json").exits(0).json();
  }

  Ran feed(String input, Object... arguments) {
    return start(input, false, arguments);
  }

  Ran onTerminal(Object... arguments) {
    return start("", true, arguments);
  }

  Path file(String name) {
    return directory.resolve(name);
  }

  private Ran start(String input, boolean terminal, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new StringReader(input),
            new PrintWriter(out),
            new PrintWriter(err),
            terminal,
            directory);
    int code = Main.run(console, words(arguments).toArray(String[]::new));
    return new Ran(code, out.toString(), err.toString());
  }
}
