package io.github.dualgain.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * What a command has of its process.
 *
 * @param in standard input
 * @param out standard output
 * @param err standard error
 * @param terminal whether a person is watching standard error
 * @param directory where files go without {@code --out}
 */
public record Console(
    Reader in, PrintWriter out, PrintWriter err, boolean terminal, Path directory) {
  /** That of this process. */
  public static Console ofProcess() {
    Optional<Charset> screen = terminalCharset(System.console());
    // Java can only tell whether standard input and output are a terminal; the script knows more.
    String told = System.getProperty("dualgain.terminal");
    return new Console(
        new InputStreamReader(System.in, UTF_8),
        new PrintWriter(
            new FileOutputStream(FileDescriptor.out),
            false,
            charset(System.getProperties(), "stdout", screen)),
        new PrintWriter(
            new FileOutputStream(FileDescriptor.err),
            true,
            charset(System.getProperties(), "stderr", screen)),
        told == null ? screen.isPresent() : Boolean.parseBoolean(told),
        Path.of(""));
  }

  /** UTF-8, except on a Windows console, which shows only its own code page. */
  static Charset charset(Properties system, String stream, Optional<Charset> screen) {
    if (!system.getProperty("os.name", "").startsWith("Windows")) {
      return UTF_8;
    }
    // Java 17 sets this for each stream that is a console, even where another is a pipe.
    return Optional.ofNullable(system.getProperty("sun." + stream + ".encoding"))
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .or(() -> screen)
        .orElse(UTF_8);
  }

  /** From JDK 22 on, a process may have a console that is no terminal, and says so. */
  private static Optional<Charset> terminalCharset(java.io.@Nullable Console console) {
    boolean terminal;
    try {
      terminal =
          console != null
              && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      terminal = true;
    }
    return terminal ? Optional.ofNullable(console).map(java.io.Console::charset) : Optional.empty();
  }
}
