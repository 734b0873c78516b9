package io.github.dualgain.cli.internal.command;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.solver.sdpa.SdpaFileException;

/** The exit codes, and which failure gets which. */
public enum Exit {
  DONE(0),
  FAILED(1),
  BAD_INPUT(2),
  NOT_MET(3);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }

  public static Exit of(Throwable failure) {
    if (failure instanceof BadInputException || failure instanceof SdpaFileException) {
      return BAD_INPUT;
    }
    return failure instanceof UnreachableTargetException || failure instanceof UnusableLogException
        ? NOT_MET
        : FAILED;
  }

  /** The library names no option of the command, so its remedies get them here. */
  private static String withOptions(String message) {
    return message
        .replaceFirst("^overrides?(?=[ :])", "--set")
        .replace("Try another back end.", "Try another back end with --solver.")
        .replaceFirst("choose another folder\\.$", "choose another folder with --out.");
  }

  /** What to tell the user. */
  public static String explain(Throwable failure) {
    if (of(failure) != FAILED || failure instanceof SolverFailureException) {
      return withOptions(String.valueOf(failure.getMessage()));
    }
    if (failure instanceof OutOfMemoryError) {
      return "The "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MiB of memory that Java may use ran out. Allow more, as with JAVA_OPTS=-Xmx8g, or"
          + " use fewer --threads.";
    }
    return "DualGain itself failed ("
        + failure
        + "). Please report this, with the output under JAVA_OPTS=-Ddualgain.trace=true.";
  }
}
