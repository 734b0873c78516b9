package io.github.dualgain.planning;

import java.util.function.Function;

/** A user's strategy. */
record OwnStrategy(Function<Task, Design> designer) implements Strategy {
  @Override
  public String name() {
    return "own";
  }

  @Override
  public Design design(Task task) {
    return designer.apply(task);
  }
}
