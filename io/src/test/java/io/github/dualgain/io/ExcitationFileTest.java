package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.Matrix;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExcitationFileTest {
  @Test
  void namesItsFormatAndKeepsNamesPlain(@TempDir Path folder) {
    Path file = folder.resolve("excitation.csv");
    ExcitationFile.write(
        file, List.of("a,b", "-c"), Matrix.of(new double[][] {{1, 0.25}, {-2, 3}}));
    assertThat(Cases.read(file))
        .isEqualTo("# dualgain inputs 1\n\"a,b\",'-c\n1.0,0.25\n-2.0,3.0\n");
  }
}
