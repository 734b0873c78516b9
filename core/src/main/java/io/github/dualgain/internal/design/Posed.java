package io.github.dualgain.internal.design;

import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * An LMI problem, and how to read its answer in the user's units.
 *
 * @param problem the problem, with every parameter set
 * @param reader reads a checked point
 * @param <T> the answer
 */
public record Posed<T>(LmiProblem problem, Function<LmiSolution, T> reader) {
  /** The design problems are scaled to about 1, so one margin suits them, and one solve will do. */
  static final double MARGIN = 1e-7;

  /** Sets the margin. */
  public Posed {
    problem = problem.withMargin(MARGIN);
  }

  /** The answer, if the solver finds a point that passes the check. */
  public Optional<T> solve(Attempts attempts) {
    return attempts.solve(problem).map(reader);
  }

  /** The same where the answer is given out as a lower limit, and so must be near the minimum. */
  public Optional<T> minimum(Attempts attempts) {
    return attempts.minimise(problem).map(reader);
  }

  /** The first answer that passes a further test, trying wider margins until one does. */
  public Optional<T> solve(Attempts attempts, Predicate<T> test) {
    Optional<T> answer = solve(attempts);
    for (double margin = 1e-6; answer.isPresent() && !test.test(answer.get()); margin *= 10) {
      answer =
          margin > 2e-3 ? Optional.empty() : attempts.solve(problem.withMargin(margin)).map(reader);
    }
    return answer;
  }
}
