package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options and JSON fields of a release are still there, with the same types. */
class ReleasedCommandsTest extends InFolder {
  private static final Path RELEASED = Cli.ROOT.resolve("cli/src/test/resources/released");

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void everyOptionIsStillTaken(String release) throws IOException {
    List<String> now = new ArrayList<>();
    Main.parser(new Options())
        .getSubcommands()
        .forEach(
            (name, command) ->
                command
                    .getCommandSpec()
                    .options()
                    .forEach(
                        option ->
                            Stream.of(option.names())
                                .forEach(
                                    word ->
                                        now.add(
                                            name
                                                + " "
                                                + word
                                                + (option.arity().min() > 0 ? " VALUE" : "")))));
    assertThat(now).containsAll(Files.readAllLines(RELEASED.resolve(release + "/options.txt")));
  }

  /** The file has command lines, each followed by the fields that it printed. */
  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void everyJsonFieldIsStillPrinted(String release) throws IOException {
    Set<String> printed = new HashSet<>();
    String command = "";
    for (String line : Files.readAllLines(RELEASED.resolve(release + "/json.txt"))) {
      if (line.startsWith(" ")) {
        assertThat(printed).as(command).contains(line.strip());
        continue;
      }
      command = line;
      List<String> words =
          Stream.of(line.split(" "))
              .map(
                  word ->
                      word.replace("ROOT/", Cli.ROOT + "/").replace("HERE/", cli.directory() + "/"))
              .toList();
      Cli.Ran ran = cli.run(words, "--json");
      printed.clear();
      collect(
          "",
          line.startsWith("run")
              ? Cli.JSON.readTree(ran.err().substring(ran.err().indexOf("{")))
              : ran.json(),
          printed);
    }
  }

  /** Each path alone, which is all that a null shows, and with its type. */
  private static void collect(String path, JsonNode value, Set<String> fields) {
    fields.add(path);
    fields.add(path + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
    if (value.isArray()) {
      value.forEach(item -> collect(path + "[]", item, fields));
    }
    value
        .properties()
        .forEach(field -> collect(path + "." + field.getKey(), field.getValue(), fields));
  }
}
