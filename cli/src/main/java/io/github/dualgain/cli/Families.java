package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.family.Family;
import io.github.dualgain.cli.internal.family.FittedProblem;
import io.github.dualgain.cli.internal.feedback.StateFeedback;
import io.github.dualgain.cli.internal.loop.Loops;
import io.github.dualgain.io.LoopProblem;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.FileFormat;
import java.nio.file.Path;

/** Picks the kind of controller that a file is about. Nothing else in a command depends on it. */
final class Families {
  private Families() {}

  static Family of(ControllerKind kind, Context context) {
    return switch (kind) {
      case STATE_FEEDBACK -> new StateFeedback(context);
      case LOOP -> new Loops(context);
    };
  }

  static FittedProblem fit(Path problem, Context context) {
    return ofProblem(problem, context).fit(problem);
  }

  static Family ofProblem(Path problem, Context context) {
    return of(
        LoopProblem.describes(problem, context.overrides())
            ? ControllerKind.LOOP
            : ControllerKind.STATE_FEEDBACK,
        context);
  }

  static Family ofStored(FileFormat format, Path file, Context context) {
    return of(format.kind(file), context);
  }
}
