package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.HEATER;
import static io.github.dualgain.cli.Cli.STEP_TEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A loop's reports in a browser, against the command's own JSON. */
class LoopReportTest extends InBrowser {
  private static final String SHOWN = ".tunings > :not(.off)";

  /** Nine for each of five tunings, two of the log and two of the plant. */
  private static final int PLOTS = 50;

  @Test
  void theSliderMovesBetweenCertifiedTunings() {
    JsonNode result = report(PLOTS, "tune", STEP_TEST);

    String asked = text(SHOWN + " pre");
    assertThat(asked)
        .contains("Kp = " + result.at("/pid/Kp/0/0") + ", Ki = " + result.at("/pid/Ki/0/0"));
    List<String> gains = new ArrayList<>();
    List<Double> gammas = new ArrayList<>();
    for (int position = 0; position < 5; position++) {
      browser.evaluate(
          "(slider => {slider.value = arguments[0]; return slider.dispatchEvent(new Event('input'));})(document.querySelector('.slider input'))",
          position);
      assertThat(
              browser
                  .evaluate(
                      "[...document.querySelectorAll('.tunings > *')].map(panel => getComputedStyle(panel).visibility).indexOf('visible')")
                  .asInt())
          .isEqualTo(position);
      gains.add(text(SHOWN + " pre"));
      assertSavesWhatItShows();
      gammas.add(Double.parseDouble(text(SHOWN + " h3").replaceAll(".*= ", "")));
    }
    assertThat(gains).doesNotHaveDuplicates().contains(asked);
    assertThat(gammas).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(
            browser
                .evaluate(
                    "(document.querySelector(arguments[0] + ' button').click(), getSelection().toString())",
                    SHOWN)
                .asText()
                .strip())
        .isEqualTo(gains.get(4));

    // No plant's loop enters the circle that the certified peak forbids.
    for (JsonNode plot :
        browser.evaluate("[...document.querySelectorAll('.nyquist')].map(embedded)")) {
      double nearest =
          plot.at("/circles/0/circles")
              .valueStream()
              .mapToDouble(
                  disk ->
                      Math.hypot(disk.get(0).asDouble() + 1, disk.get(1).asDouble())
                          - disk.get(2).asDouble())
              .min()
              .orElseThrow();
      double forbidden = plot.at("/circles/1/circles/0/2").asDouble();
      assertThat(nearest).isBetween(forbidden, 1.2 * forbidden);
    }
    assertThat(browser.series("temperature after a unit step of the set point", "Estimate").last())
        .isCloseTo(1, within(0.03));
    assertThat(browser.series("power after a unit load", "Estimate").last())
        .isCloseTo(-1, within(0.05));
    assertThat(browser.series("temperature", "Measured").y()).hasSize(300);
    assertThat(browser.series("temperature", "Model").last()).isCloseTo(55 + 0.7 * 40, within(1.5));
  }

  @Test
  void aPlanShowsItsSpectrumAgainstTheCrossover() {
    JsonNode result = report(6, "plan", HEATER, "--set", "exploration.rehearsals=20");

    assertThat(text("h1")).contains("1000 steps (83.3 min)");
    assertThat(rules("Variance added to power"))
        .singleElement()
        .satisfies(crossover -> assertThat(crossover).isBetween(0.02, 0.08));
    assertThat(saved("probing.csv", "main")).hasSameBinaryContentAs(cli.file("out/probing.csv"));
    assertThat(rules("power")).containsExactly(10.0, 90.0);
    assertThat(browser.series("Variance added to power", "Probing in each octave").highest())
        .isBetween(0.1 * result.get("cost").asDouble(), result.get("cost").asDouble());
  }

  @Test
  void aSimulationSaysThatItIsOne() {
    report(
        PLOTS,
        "simulate",
        HEATER,
        "--set",
        "exploration.share=0.2",
        "--set",
        "performance.gamma=7",
        Cli.QUICK);

    for (int position = 0; position < 5; position++) {
      browser.evaluate(
          "(slider => {slider.value = arguments[0]; return slider.dispatchEvent(new Event('input'));})(document.querySelector('.slider input'))",
          position);
      assertSavesWhatItShows(cli.file("out/simulated.csv"));
    }
    assertThat(text("header")).contains("Target met", "was simulated");
    assertThat(browser.series("temperature", "Measured").y()).hasSizeGreaterThan(1200);
  }

  private void assertSavesWhatItShows(Path... logs) {
    String gains =
        text(SHOWN + " pre").lines().findFirst().orElseThrow().replace("Parallel form: ", "");
    assertThat(cli.run("verify", saved("controller.json", SHOWN), List.of(logs)).exits(0).out())
        .contains(
            gains,
            "gamma "
                + browser
                    .evaluate("document.querySelector('.figures dd').firstChild.textContent")
                    .asText());
    assertThat(saved("controller.h", SHOWN))
        .content()
        .contains("{" + gains.replaceAll("Kp = (\\S+),.*", "$1"));
  }

  private Path saved(String name, String within) {
    String link =
        browser
            .evaluate(
                "document.querySelector(arguments[0]).href", within + " a[download='" + name + "']")
            .asText();
    try {
      return Files.write(
          cli.file(name), Base64.getDecoder().decode(link.substring(link.indexOf(',') + 1)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
