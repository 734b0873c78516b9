/** The {@code dualgain} command. */
module io.github.dualgain.cli {
  requires transitive io.github.dualgain.io;
  requires info.picocli;

  exports io.github.dualgain.cli;

  opens io.github.dualgain.cli to
      info.picocli;
}
