package io.github.dualgain.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual says what the product does. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The commands are for a POSIX shell.")
class ManualIT {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

  /**
   * The last digit of a sine or a logarithm differs between processors, and can tip a rehearsal.
   */
  private static final double SHARE_OF_A_FIGURE = 0.03;

  /** What makes a folder look like the project's root. */
  private static final List<String> LINKED = List.of("dualgain", "examples");

  @TempDir private Path folder;

  @BeforeEach
  void link() throws IOException {
    for (String name : LINKED) {
      Files.createSymbolicLink(folder.resolve(name), Cli.ROOT.resolve(name));
    }
  }

  @AfterEach
  void unlink() throws IOException {
    for (String name : LINKED) {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/walk.md", "docs/loops-walk.md", "docs/ranges.md"})
  void commandsPrintWhatThePageShows(String page) throws Exception {
    Shell shell = new Shell(folder);
    List<String> blocks = blocks(page, "console");
    assertThat(blocks).isNotEmpty();
    if (blocks.toString().contains("python3")) {
      shell.assumeInstalled("python3");
    }
    for (String block : blocks) {
      String command = block.substring("$ ".length(), block.indexOf('\n'));
      String shown = block.substring(block.indexOf('\n') + 1);
      String printed = shell.run("sh", "-c", command).exits(0).out();
      if (shown.endsWith("…\n")) {
        shown = shown.substring(0, shown.lastIndexOf('…'));
        printed = printed.lines().limit(shown.lines().count()).collect(joining("\n", "", "\n"));
      }
      assertThat(words(printed)).as(command).isEqualTo(words(shown));
      double[] expected = numbers(shown);
      double[] actual = numbers(printed);
      for (int i = 0; i < expected.length; i++) {
        assertThat(actual[i])
            .as("%s%n%s", command, printed)
            .isCloseTo(expected[i], within(SHARE_OF_A_FIGURE * expected[i]));
      }
    }
  }

  @Test
  void theReadmesCommandsTakeALogToAValidCertificate() throws Exception {
    Shell shell = new Shell(folder);
    shell.assumeInstalled("python3");
    Files.copy(Cli.TWO_STATE.resolveSibling("initial.csv"), folder.resolve("log.csv"));
    List<String> commands = blocks("README.md", "sh").stream().flatMap(String::lines).toList();
    assertThat(commands).first().as("the command that runs this test").isEqualTo("mvn verify");
    String printed = "";
    for (String command : commands.subList(1, commands.size())) {
      String driver = command.startsWith("./dualgain run") ? "python3 examples/rig/driver.py " : "";
      printed = shell.run("sh", "-c", driver + command).exits(0).out();
    }
    assertThat(printed).startsWith("Valid");
  }

  /** The tests of the examples module run these programs. */
  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/library.md"})
  void snippetsArePartsOfExamplePrograms(String page) throws IOException {
    StringBuilder programs = new StringBuilder();
    for (Path file : files("examples/src/main", ".java")) {
      programs.append(Files.readString(file));
    }
    assertThat(blocks(page, "java"))
        .isNotEmpty()
        .allSatisfy(snippet -> assertThat(programs).containsIgnoringWhitespaces(snippet));
  }

  @Test
  void linksLeadToFilesAndHeadings() throws IOException {
    List<Path> pages = new ArrayList<>(files("docs", ".md"));
    pages.addAll(List.of(Cli.ROOT.resolve("README.md"), Cli.ROOT.resolve("examples/README.md")));
    for (Path page : pages) {
      for (MatchResult link :
          Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(ManualIT::anchor))
              .as("a link in %s", page)
              .contains(link.group(2));
        }
      }
    }
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-');
  }

  private static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(Cli.ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Cli.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String words(String text) {
    return NUMBER.matcher(text).replaceAll("#").replaceAll(" +", " ");
  }

  private static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }
}
