package io.github.dualgain.solver.sdpa;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick reader of entries, against the JDK's reader of decimals. */
class PlainEntryTest {
  private final char[] text = new char[100];
  private final PlainEntry entry = new PlainEntry(text);

  @Test
  void roundsAsTheJdkDoesEvenBetweenTwoDoubles() {
    Random random = new Random(1);
    for (int k = 0; k < 10_000; k++) {
      double value =
          Math.scalb(
              random.nextGaussian(),
              random.nextInt(k % 9 == 0 ? 2000 : 200) - (k % 9 == 0 ? 1000 : 100));
      BigDecimal halfway = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      readsExactly(Double.toString(value));
      readsExactly(halfway.round(new MathContext(1 + k % 22)).toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-0.0", "+7", "5.", ".5", "1E+2", "9007199254740993", "1e-400"})
  void readsExactly(String decimal) {
    assertThat(read(" 0 12\t3  4 " + decimal + " \r\n")).isPositive();
    assertThat(entry.indices).containsExactly(0, 12, 3, 4);
    assertThat(Double.valueOf(entry.value)).as(decimal).isEqualTo(Double.valueOf(decimal));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "-", "1e", "1.2.3", "1 2", "1D0", "1,5", "1e999", "1\r2"})
  void declinesAnythingElse(String decimal) {
    assertThat(read("1 1 1 1 " + decimal + "\n")).isNegative();
  }

  private int read(String line) {
    line.getChars(0, line.length(), text, 0);
    text[line.length()] = 0;
    return entry.read(0);
  }
}
