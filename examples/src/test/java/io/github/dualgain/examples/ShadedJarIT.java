package io.github.dualgain.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The examples from one jar, with nothing else on the class path. */
class ShadedJarIT {
  @Test
  void runsTheMainJob() throws Exception {
    assertThat(run(MainJob.class)).containsPattern("certified gamma: (2\\.|3\\.[01])");
  }

  @Test
  void keepsEveryBackEnd() throws Exception {
    assertThat(run(SwapSolver.class)).contains("native", "ojalgo");
  }

  private static String run(Class<?> program) throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Process process =
        new ProcessBuilder(java.toString(), "-cp", "target/shaded.jar", program.getName())
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed;
  }
}
