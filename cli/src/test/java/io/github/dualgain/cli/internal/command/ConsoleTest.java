package io.github.dualgain.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private static final Charset CODE_PAGE = Charset.forName("IBM850");

  @Test
  void onlyAWindowsConsoleGetsItsCodePage() {
    Properties system = new Properties();
    system.setProperty("os.name", "Linux");
    assertThat(Console.charset(system, "stdout", Optional.of(CODE_PAGE))).isEqualTo(UTF_8);
    system.setProperty("os.name", "Windows 11");
    assertThat(Console.charset(system, "stdout", Optional.of(CODE_PAGE))).isEqualTo(CODE_PAGE);
    system.setProperty("sun.stderr.encoding", "cp850");
    assertThat(Console.charset(system, "stdout", Optional.empty())).isEqualTo(UTF_8);
    assertThat(Console.charset(system, "stderr", Optional.empty())).isEqualTo(CODE_PAGE);
  }
}
