package io.github.dualgain.io.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever happens to a log, the outcome is a model or a message. Set {@code mutations} for more.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutatedLogTest {
  private static final int MUTATIONS = Integer.getInteger("dualgain.mutations", 300);
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\"",
          "\n",
          "\r",
          "#",
          "%",
          ".",
          "-",
          ":",
          "=",
          "e",
          "e99",
          "e308",
          "e-320",
          "NaN",
          "\0",
          "\u00ff\u00fe",
          "9999999999999999999999",
          ",,,,",
          "time,",
          "\n\"\n",
          " -> ");

  @TempDir Path folder;

  @Test
  void text() {
    List<String> texts = SavedLogTest.layouts().map(kind -> (String) kind.get()[1]).toList();
    String dated =
        SampleLog.HEADER
            + "\n"
            + SampleLog.rows(
                k ->
                    "31/01/2024 10:"
                        + (10 + k / 2)
                        + (k % 2 == 0 ? ":00," : ":30,")
                        + SampleLog.cells(k));
    List<LogLayout> layouts = List.of(SampleLog.TIMED, SampleLog.BY_POSITION, SampleLog.UNTIMED);
    int models = 0;
    for (int seed = 0; seed < MUTATIONS; seed++) {
      String text = seed % 7 == 0 ? dated : texts.get(seed % texts.size());
      models += survives(text, layouts.get(seed / 5 % 3), seed) ? 1 : 0;
    }
    assertThat(models).isBetween(MUTATIONS / 4, MUTATIONS - MUTATIONS / 20);
  }

  @Test
  void matlab() throws IOException {
    int models = 0;
    for (int compression = 0; compression < 2; compression++) {
      String bytes =
          Files.readString(MatLogTest.write(folder.resolve("log.mat"), compression), ISO_8859_1);
      for (int seed = 0; seed < MUTATIONS / 8; seed++) {
        models += survives(bytes, MatLogTest.LAYOUT, seed) ? 1 : 0;
      }
    }
    assertThat(models).isBetween(1, MUTATIONS / 8);
  }

  private boolean survives(String original, LogLayout layout, int seed) {
    Random random = new Random(seed * 7919L);
    Path file = SampleLog.write(folder, mutate(original, random).getBytes(ISO_8859_1));
    try {
      assertThat(LogFiles.preview(file, LogFormat.DETECT).columns()).isNotEmpty();
      Log log = LogFiles.open(file, layout);
      Identification fit =
          random.nextBoolean() ? Identification.withNoise(1) : Identification.withEstimatedNoise();
      Estimate estimate = fit.offset(random.nextBoolean()).lags(random.nextInt(2)).fit(log);
      assertThat(
              estimate.theta().maxAbs()
                  + estimate.information().maxAbs()
                  + estimate.holdingInput()[0])
          .isFinite();
      assertThat(estimate.warnings()).allMatch(text -> text.endsWith("."));
      assertThat(Diagnosis.of(estimate, log).states()).isNotEmpty();
      assertRestores(estimate);
      return true;
    } catch (BadInputException e) {
      assertThat(e.getMessage()).as("seed " + seed).contains("log.csv").endsWith(".");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError("seed " + seed, e);
    }
  }

  private static void assertRestores(Estimate estimate) {
    assertThat(Estimate.restore(estimate.snapshot()).theta()).isEqualTo(estimate.theta());
  }

  private static String mutate(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int count = 1 + random.nextInt(6); count > 0 && text.length() > 1; count--) {
      int at =
          random.nextInt(random.nextInt(3) == 0 ? Math.min(300, text.length()) : text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(60));
      switch (random.nextInt(12)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, text.substring(at, end));
        case 3, 4, 5, 6 -> text.setCharAt(at, (char) random.nextInt(256));
        default -> text.insert(at, PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString();
  }
}
