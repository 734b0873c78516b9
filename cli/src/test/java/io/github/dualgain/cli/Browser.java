package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, which resolves no host name and opens pages from files. */
final class Browser implements AutoCloseable {
  /** It warns of a missing DevTools binding, which the driver's own commands do not need. */
  private static final Logger DEVTOOLS = Logger.getLogger("org.openqa.selenium.devtools");

  private final ChromeDriver driver;

  private Browser(ChromeDriver driver) {
    this.driver = driver;
  }

  /** Empty unless the browser and its driver are on the PATH. Nothing is ever downloaded. */
  static Optional<Browser> start(Path profile) {
    Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    if (browser.isEmpty() || driver.isEmpty()) {
      return Optional.empty();
    }
    DEVTOOLS.setLevel(Level.SEVERE);
    LoggingPreferences logging = new LoggingPreferences();
    logging.enable(LogType.BROWSER, Level.ALL);
    ChromeOptions options = new ChromeOptions().setBinary(browser.get());
    options.setCapability(ChromeOptions.LOGGING_PREFS, logging);
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--user-data-dir=" + profile);
    // Chromium does not start its sandbox as root.
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build();
    return Optional.of(new Browser(new ChromeDriver(service, options)));
  }

  void open(Path page, int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    driver.get(page.toUri().toString());
  }

  /** The value of an expression in the page, which may use {@code arguments}. */
  JsonNode evaluate(String expression, Object... arguments) {
    return Cli.JSON.valueToTree(driver.executeScript("return " + expression, arguments));
  }

  /** What the console has shown since the last call. */
  List<String> console() {
    List<String> messages = new ArrayList<>();
    driver.manage().logs().get(LogType.BROWSER).forEach(entry -> messages.add(entry.getMessage()));
    return messages;
  }

  /** What a series of a drawn plot holds, as the plotter has it. */
  Series series(String axis, String label) {
    JsonNode found =
        evaluate(
            """
            [...document.querySelectorAll('.chart')]
              .filter(chart => chart.querySelector('.y-label').textContent === arguments[0])
              .map(chart => chart.querySelector('.plot').plot)
              .flatMap(plot => plot.series.flatMap((series, k) => series.label !== arguments[1] ? []
                : plot.data[0].map((x, i) => [x, plot.data[k][i]]).filter(([x, y]) => Number.isFinite(y))))""",
            axis,
            label);
    assertThat(found).as("the series %s in the plot of %s", label, axis).isNotEmpty();
    return new Series(
        found.valueStream().map(point -> point.get(0).asDouble()).toList(),
        found.valueStream().map(point -> point.get(1).asDouble()).toList());
  }

  /** The points of a series. */
  record Series(List<Double> x, List<Double> y) {
    double highest() {
      return y.stream().max(Double::compare).orElseThrow();
    }

    double last() {
      return y.get(y.size() - 1);
    }
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}
