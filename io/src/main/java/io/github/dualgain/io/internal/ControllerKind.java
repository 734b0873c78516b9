package io.github.dualgain.io.internal;

/** The kinds of controller that a problem, a plan or a controller file can be about. */
public enum ControllerKind {
  /** A gain on states that are all measured. A file that names no kind has this one. */
  STATE_FEEDBACK("state feedback"),
  /** A PID on noisy outputs. */
  LOOP("a PID loop");

  private final String phrase;

  ControllerKind(String phrase) {
    this.phrase = phrase;
  }

  /** How a message names it. */
  public String phrase() {
    return phrase;
  }
}
