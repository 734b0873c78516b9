package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Result;

/** One of the things that {@code dualgain} does. */
interface Subcommand {
  /** Does the work. What is in the result when it throws is still shown. */
  void execute(Context context, Result result);

  /** Whether it writes to standard output itself, so that its result goes to standard error. */
  default boolean takesOutput() {
    return false;
  }
}
