package io.github.dualgain.io.log.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberParserTest {
  @Test
  void numbersAreRoundedAsJavaRoundsThem() {
    Random random = new Random(1);
    NumberParser numbers = new NumberParser();
    for (int i = 0; i < 5000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      String text =
          String.format(Locale.ROOT, "%." + random.nextInt(22) + (i % 2 == 0 ? "e" : "f"), value);
      assertThat(numbers.parse(text, '.')).as(text).isEqualTo(Double.parseDouble(text));
    }
    for (String text :
        List.of(
            "", "-", ".", "1e", "1e+", "1.2.3", "1,23", "1,2345", "1,", "0,123", "1e999", "0x10",
            "1f", "--1", "1 2")) {
      assertThat(numbers.parse(text, '.')).as(text).isNaN();
    }
  }
}
