package io.github.dualgain.lmi;

import java.util.List;

/**
 * A number that is given later, by {@link LmiProblem#with}, and changes without the problem being
 * compiled again. Unlike a variable it may multiply anything.
 */
public final class Parameter extends Expression {
  private final List<Term> self = List.of(new Term.Constant(ONE, List.of(this)));

  private Parameter(String name) {
    super(1, 1, List.of(), named(name));
  }

  /** A new parameter. */
  public static Parameter scalar(String name) {
    return new Parameter(name);
  }

  @Override
  List<Term> terms() {
    return self;
  }
}
