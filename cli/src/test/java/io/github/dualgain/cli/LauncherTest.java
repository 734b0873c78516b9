package io.github.dualgain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the root's script builds. Maven and the zip are stand-ins, and the product only echoes. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It is a POSIX script.")
class LauncherTest {
  private Path root;
  private Path launcher;
  private Shell shell;

  @BeforeEach
  void makeATree(@TempDir Path folder) throws IOException {
    root = Files.createDirectory(folder.resolve("a clone"));
    for (String module : List.of("solver-api", "core", "loops", "io", "cli")) {
      Files.createDirectories(root.resolve(module + "/src/main"));
      Files.createFile(root.resolve(module + "/pom.xml"));
    }
    Files.createFile(root.resolve("pom.xml"));
    Files.createFile(root.resolve("core/src/main/Old.java"));
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(root.resolve("made.zip")))) {
      zip.putNextEntry(new ZipEntry("dualgain-1/bin/dualgain"));
      zip.write("printf '%s|' \"$@\"".getBytes(UTF_8));
    }
    script(
        folder.resolve("mvn"),
        "#!/bin/sh\necho noise; echo >>builds; sleep 0.2\n"
            + "[ ! -e broken ] && mkdir -p cli/target && cp made.zip cli/target/dualgain-1.zip\n");
    script(root.resolve("dualgain"), Files.readString(Cli.ROOT.resolve("dualgain")));
    launcher = Files.createSymbolicLink(folder.resolve("link"), Path.of("a clone/dualgain"));
    shell = new Shell(folder, Map.of("PATH", folder + ":" + System.getenv("PATH")));
  }

  @Test
  void buildsOnceForTwoStartsAndAgainAfterAChange() throws Exception {
    FutureTask<Cli.Ran> other = new FutureTask<>(() -> shell.run(launcher, "x"));
    new Thread(other).start();
    assertThat(shell.run(launcher, "a b", "*").exits(0).out()).isEqualTo("a b|*|");
    assertThat(other.get().exits(0).out()).isEqualTo("x|");
    assertThat(shell.run(launcher).exits(0).err()).isEmpty();
    assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(1);

    Files.delete(root.resolve("core/src/main/Old.java"));
    shell.run(launcher).exits(0);
    assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(2);
  }

  @Test
  void goesByTheSourcesAndNotByTheirTimes() throws Exception {
    Path source = root.resolve("core/src/main/Old.java");
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plus(Duration.ofDays(400))));
    shell.run(launcher).exits(0);
    shell.run(launcher).exits(0);
    assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(1);

    Files.setLastModifiedTime(Files.writeString(source, "edited"), FileTime.fromMillis(0));
    shell.run(launcher).exits(0);
    assertThat(Files.readAllLines(root.resolve("builds"))).hasSize(2);
  }

  @Test
  void neitherAFailedBuildNorAKilledOneBlocksTheNext() throws Exception {
    Files.createFile(root.resolve("broken"));
    Cli.Ran failed = shell.run(launcher).exits(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("noise", "The build failed");

    Files.delete(root.resolve("broken"));
    shell.run("sh", "-c", "ln -s $$ \"$0\"", root.resolve("target/launcher/lock")).exits(0);
    assertThat(shell.run(launcher, "x").exits(0).out()).isEqualTo("x|");
  }

  private static void script(Path file, String text) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
  }
}
