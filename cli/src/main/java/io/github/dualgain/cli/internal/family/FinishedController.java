package io.github.dualgain.cli.internal.family;

import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.report.Reports;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of an experiment. */
public interface FinishedController {
  /** Said of a controller that a simulation made. */
  String SIMULATED =
      "This controller rests on simulated data, so its certificate says nothing of a real plant.";

  /** What --json prints of it. */
  Map<String, @Nullable Object> fields();

  /** Adds its lines and warnings to the summary. */
  void describe();

  /** Writes it in each of its forms. */
  void write(Folder folder);

  /** Its page. */
  String report(Reports reports);

  /** What to do, if it missed the target. */
  Optional<String> remedy();
}
