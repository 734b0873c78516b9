package io.github.dualgain.solver.sdpa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SdpaFileTest {
  private static final String PLAIN =
      """
      2
      2
      2 -2
      10 -2.5
      0 1 1 2 -1
      1 1 1 1 1
      2 1 2 2 0.5
      2 2 2 2 3
      """;

  private static final Sdp EXPECTED =
      Sdp.of(
          new double[] {10, -2.5},
          List.of(
              Block.symmetric(2).add(-1, 0, 1, -1).add(0, 0, 0, 1).add(1, 1, 1, 0.5).build(),
              Block.diagonal(2).add(1, 1, 1, 3).build()));

  @TempDir Path folder;

  private Sdp read(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("p.dat-s"), bytes);
    try {
      return SdpaFile.read(file);
    } finally {
      Files.delete(file);
    }
  }

  private static String describe(Sdp sdp) {
    StringBuilder text = new StringBuilder(Arrays.toString(sdp.objective()));
    for (Block block : sdp.blocks()) {
      text.append(List.of(block.size(), block.isDiagonal()));
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        text.append(
            List.of(entries.variable(k), entries.row(k), entries.column(k), entries.value(k)));
      }
    }
    return text.toString();
  }

  static Stream<String> spellings() {
    return Stream.of(
        PLAIN,
        PLAIN.strip(),
        "\"A title, with 3 numbers: 1 2\"\n* and a comment\n\n" + PLAIN + "* the end\n\n",
        PLAIN.replace(
            "2\n2\n2 -2\n10 -2.5", "2 = mDIM\n  2=nBLOCK\n(2, -2) = bLOCKsTRUCT\n{+10.0,-2.5e+00}"),
        PLAIN.replace("2 -2\n10 -2.5", "2\n-2\n1.0D+01\n-2.5"),
        PLAIN.replace("0 1 1 2 -1", "0 1 2 1 -1"),
        PLAIN + "0 1 2 1 -1\n1 2 1 2 0\n",
        PLAIN.replace("2 2 2 2 3", "2.0 2.000e+00 2 2 +3. # a bound"),
        PLAIN.replace(" ", ","),
        PLAIN.replace(" ", "\t"),
        PLAIN.replace(" ", "\u00a0").replace('-', '\u2212'),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r\r\n"),
        PLAIN.replace("\n", "\r"),
        "\ufeff" + PLAIN + "\u001a");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsWhatOtherToolsWrite(String text) throws IOException {
    assertThat(describe(read(text.getBytes(UTF_8)))).isEqualTo(describe(EXPECTED));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void readsOtherEncodings(String encoding) throws IOException {
    byte[] bytes = ("* Lovász\n" + PLAIN).getBytes(Charset.forName(encoding));
    assertThat(describe(read(bytes))).isEqualTo(describe(EXPECTED));
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                | 0 | ends before the number of variables
          1/1/2                             | 3 | ends before the objective
          two/1                             | 1 | found "two"
          1.5/1                             | 1 | whole number
          1/0                               | 2 | whole number
          1/1/0/1                           | 3 | other than 0
          1/1/2 2/1                         | 3 | too many numbers for the block sizes
          1/1/2/1,5                         | 4 | decimals with a point
          6/1/2/1/0 1 1 1 1                 | 5 | after 1 of the 6 objective coefficients
          1/1/2/1/1 1 1 1                   | 5 | this line has 4
          1/1/2/1/1 1 1 1 2,5               | 5 | this line has 6
          1/1/2/1/{ {-11, 0}, {0, 23} }     | 5 | dense SDPA format
          1/1/2/1/2 1 1 1 1                 | 5 | matrix number is 2
          1/1/2/1/1 2 1 1 1                 | 5 | block number is 2
          1/1/2/1/1 1 0 1 1                 | 5 | row is 0
          1/1/2/1/1 1 1 3 1                 | 5 | column is 3
          1/1/2/1/1 1 1 1 NaN               | 5 | found "NaN"
          1/1/2/1/1 1 1 1 1e999             | 5 | found "1e999"
          1/1/2/1/1 1 1 1 1f                | 5 | found "1f"
          1/1/-2/1/1 1 1 2 1                | 5 | off the diagonal
          1/1/2/1/1 1 1 2 1/*/1 1 1 2 1     | 7 | already given on line 5
          1/1/2/1/1 1 2 1 1/1 1 1 2 2       | 6 | mirror image on line 5
          2000000000                        | 1 | limit is 5,000
          1/1e30                            | 2 | limit is 100,000
          1/1/-2147483648                   | 3 | limit is 100,000
          1/1/2000/1/1 1 1 1 1              | 3 | entries cannot fill
          1/1/65536                         | 3 | limit is 5,000,000
          1/2/2000 2000                     | 3 | limit is 5,000,000
          """)
  void namesTheLineOfAFault(String lines, int line, String fault) {
    assertThatExceptionOfType(SdpaFileException.class)
        .isThrownBy(() -> read(lines.replace("/", "\r\n").getBytes(UTF_8)))
        .withMessageContaining(line == 0 ? "p.dat-s: " : "p.dat-s, line " + line + ": ")
        .withMessageContaining(fault);
  }

  @Test
  void refusesWhatIsNoTextFile() {
    assertThatExceptionOfType(SdpaFileException.class)
        .isThrownBy(() -> SdpaFile.read(folder.resolve("absent")))
        .withMessageContaining("no such file");
    assertThatExceptionOfType(SdpaFileException.class)
        .isThrownBy(() -> read(new byte[] {0x1f, (byte) 0x8b, 8, 0}))
        .withMessageContaining("Unpack");
    assertThatExceptionOfType(SdpaFileException.class)
        .isThrownBy(() -> read("1".repeat(2_000_001).getBytes(UTF_8)))
        .withMessageContaining("longer than the limit");
  }

  @Test
  void readsBackEveryBitOfWhatItWrites() throws IOException {
    Block.Builder block = Block.symmetric(2).add(-1, 0, 1, Double.MIN_VALUE);
    block.add(0, block.addFactor(new double[] {0.1, -1e100 / 3}), 1, Math.PI);
    Sdp sdp = Sdp.of(new double[] {1.0 / 3, 0}, List.of(block.build(), EXPECTED.blocks().get(1)));
    Path file = Files.writeString(folder.resolve("old.dat-s"), "old");
    SdpaFile.write(sdp, file);
    assertThat(describe(SdpaFile.read(file))).isEqualTo(describe(sdp));
    assertThat(folder.toFile().list()).containsExactly("old.dat-s");
  }

  @Test
  void leavesNothingBehindWhenItCannotWrite() throws IOException {
    Path taken = Files.createDirectories(folder.resolve("taken/inside")).getParent();
    assertThatExceptionOfType(UncheckedIOException.class)
        .isThrownBy(() -> SdpaFile.write(EXPECTED, taken))
        .withMessageContaining("taken");
    assertThat(folder.toFile().list()).containsExactly("taken");
  }

  @Test
  void givesAProgramOrAMessageForEveryMutation() throws IOException {
    Random random = new Random(6);
    String[] scraps = {
      "", "\n", " ", "-", "0", "7", "99999999999", "e", ".", "1e400", "*", "{", "\0", "é"
    };
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      StringBuilder text = new StringBuilder(PLAIN);
      for (int change = random.nextInt(3); change >= 0; change--) {
        int start = random.nextInt(text.length());
        text.replace(start, start + random.nextInt(4), scraps[random.nextInt(scraps.length)]);
      }
      try {
        Sdp sdp = read(text.toString().getBytes(UTF_8));
        Path again = folder.resolve("again" + trial);
        SdpaFile.write(sdp, again);
        assertThat(describe(SdpaFile.read(again))).isEqualTo(describe(sdp));
      } catch (SdpaFileException e) {
        assertThat(e.getMessage()).contains("p.dat-s").hasLineCount(1).endsWith(".");
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 980);
  }

  @ParameterizedTest
  @CsvSource({
    "*INTEGER|*1, integer variables",
    "*INTEGER*|* 2|*1, integer variables",
    "* integer: 1 2, integer variables",
    "*BINARY|* the switch|*1, integer variables",
    "*INTEGER|*RANK1|*1, rank one"
  })
  void refusesASectionThatChangesTheProblem(String section, String reason) {
    assertThatExceptionOfType(SdpaFileException.class)
        .isThrownBy(() -> read((PLAIN + section.replace('|', '\n')).getBytes(UTF_8)))
        .withMessageContainingAll(reason, "relaxation");
  }

  @Test
  void takesProseAndAnEmptySectionForComments() throws IOException {
    String text = "* Integer program 7, relaxed\n* 2024\n" + PLAIN + "*INTEGER\n";
    assertThat(describe(read(text.getBytes(UTF_8)))).isEqualTo(describe(EXPECTED));
  }
}
