package io.github.dualgain.solver.csdp.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Runs the program {@code csdp} from the {@code PATH}, without a shell, in a temporary folder. Get
 * it with {@code Solvers.named("csdp")}.
 */
public final class CsdpBackend implements Backend {
  private static final String MISSING =
      "CSDP is not installed: no program named csdp is on the PATH. Install it (Debian and Ubuntu:"
          + " apt install coinor-csdp), or pick another solver.";

  private final String searchPath;

  /** For {@link java.util.ServiceLoader}. */
  public CsdpBackend() {
    this(Objects.requireNonNullElse(System.getenv("PATH"), ""));
  }

  CsdpBackend(String searchPath) {
    this.searchPath = searchPath;
  }

  @Override
  public String name() {
    return "csdp";
  }

  @Override
  public String description() {
    return "The installed CSDP, an interior-point solver in C, as a separate process";
  }

  @Override
  public Optional<String> unavailable() {
    return program().isPresent() ? Optional.empty() : Optional.of(MISSING);
  }

  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    Optional<Path> program = program();
    if (program.isEmpty()) {
      return Attempt.without(Stop.ERROR, MISSING);
    }
    Submission submission = new Submission(sdp);
    if (submission.overflows()) {
      return Attempt.without(
          Stop.ERROR, "The problem has numbers above 1e154, which overflow in CSDP. Scale it.");
    }
    try (Run run = new Run(Files.createTempDirectory("dualgain-csdp"), options)) {
      return run.solve(program.get(), submission);
    } catch (IOException e) {
      return Attempt.without(
          Stop.ERROR,
          "CSDP could not be run ("
              + e.getMessage()
              + "). Check its installation and the temporary folder, or pick another solver.");
    }
  }

  /** Relative folders are passed over, so that a file beside the user's data is never run. */
  private Optional<Path> program() {
    for (String folder : searchPath.split(Pattern.quote(File.pathSeparator), -1)) {
      for (String name : List.of("csdp", "csdp.exe")) {
        File file = new File(folder, name);
        if (new File(folder).isAbsolute() && file.isFile() && file.canExecute()) {
          return Optional.of(file.toPath());
        }
      }
    }
    return Optional.empty();
  }
}
