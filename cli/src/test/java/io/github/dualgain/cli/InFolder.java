package io.github.dualgain.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty current folder. */
abstract class InFolder {
  Cli cli;

  @BeforeEach
  void enter(@TempDir Path directory) {
    cli = new Cli(directory);
  }
}
