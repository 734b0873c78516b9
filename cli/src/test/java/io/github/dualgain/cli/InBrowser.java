package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a browser, in which it opens reports. It is skipped without one. */
abstract class InBrowser extends InFolder {
  private static final int WIDE = 1100;
  private static final int NARROW = 360;
  private static Optional<Browser> started = Optional.empty();
  Browser browser;

  @BeforeEach
  void takeTheBrowser() {
    assumeTrue(started.isPresent(), "chromium and chromedriver are not both on the PATH.");
    browser = started.get();
  }

  @BeforeAll
  static void startTheBrowser(@TempDir Path profile) {
    started = Browser.start(profile);
  }

  @AfterAll
  static void closeTheBrowser() {
    started.ifPresent(Browser::close);
  }

  @AfterEach
  void theConsoleStayedEmpty() {
    started.ifPresent(open -> assertThat(open.console()).isEmpty());
  }

  /** Runs a command, and opens its report. */
  JsonNode report(int plots, Object... command) {
    JsonNode result = cli.json(Cli.words(command), "--out", "out");
    open(plots);
    result
        .get("warnings")
        .forEach(warning -> assertThat(text("header")).containsOnlyOnce(warning.asText()));
    return result;
  }

  /** At each width: the page fits, fetches nothing, and has colour in each of its plots. */
  void open(int plots) {
    for (int width : List.of(NARROW, WIDE)) {
      browser.open(cli.file("out/report.html"), width);
      assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
          .isLessThanOrEqualTo(width);
      assertThat(browser.evaluate("performance.getEntriesByType('resource')")).isEmpty();
      assertThat(browser.evaluate("document.querySelectorAll('img').length").asInt()).isZero();
      JsonNode coloured =
          browser.evaluate(
              """
              [...document.querySelectorAll('.plot')].map(frame => {
                const canvas = frame.querySelector('canvas');
                const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                let count = 0;
                for (let k = 0; k < data.length; k += 4) {
                  count += data[k + 3] > 128 && Math.abs(data[k] - data[k + 2]) > 60;
                }
                return count;
              })""");
      assertThat(coloured).hasSize(plots).allMatch(pixels -> pixels.asInt() > 100);
    }
  }

  /** The values of the reference lines in a plot. */
  List<Double> rules(String axis) {
    return browser
        .evaluate(
            "[...document.querySelectorAll('.chart')]"
                + ".filter(chart => chart.querySelector('.y-label').textContent === arguments[0])"
                + ".flatMap(chart => embedded(chart).rules.map(rule => rule.value))",
            axis)
        .valueStream()
        .map(JsonNode::asDouble)
        .toList();
  }

  String text(String selector) {
    return browser.evaluate("document.querySelector(arguments[0]).innerText", selector).asText();
  }
}
