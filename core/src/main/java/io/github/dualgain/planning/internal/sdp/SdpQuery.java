package io.github.dualgain.planning.internal.sdp;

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
public record SdpQuery<T>(LmiProblem problem, Function<LmiSolution, T> reader) {
  /** The design problems are scaled to about 1, so one margin suits them, and one solve will do. */
  static final double MARGIN = 1e-7;

  /** Sets the margin. */
  public SdpQuery {
    problem = problem.withMargin(MARGIN);
  }

  /** The same problem, with its answer converted. */
  public <U> SdpQuery<U> map(Function<T, U> conversion) {
    return new SdpQuery<>(problem, reader.andThen(conversion));
  }

  /** The answer, if the solver finds a point that passes the check. */
  public Optional<T> solve(SolverSession session) {
    return session.solve(problem).map(reader);
  }

  /** The same where the answer is given out as a lower limit, and so must be near the minimum. */
  public Optional<T> minimum(SolverSession session) {
    return session.minimise(problem).map(reader);
  }

  /** The first answer that passes a further test, trying wider margins until one does. */
  public Optional<T> solve(SolverSession session, Predicate<T> test) {
    Optional<T> answer = solve(session);
    for (double margin = 1e-6; answer.isPresent() && !test.test(answer.get()); margin *= 10) {
      answer =
          margin > 2e-3 ? Optional.empty() : session.solve(problem.withMargin(margin)).map(reader);
    }
    return answer;
  }
}
