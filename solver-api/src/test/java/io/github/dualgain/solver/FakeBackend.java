package io.github.dualgain.solver;

import java.util.Optional;
import java.util.function.Function;

/** A back end that hands over whatever a test tells it to. */
record FakeBackend(String name, Optional<String> unavailable, Function<SolverOptions, Attempt> work)
    implements Backend {
  static Solver solver(String name, Function<SolverOptions, Attempt> work) {
    return Solver.of(new FakeBackend(name, Optional.empty(), work));
  }

  static Solution judge(Sdp sdp, Attempt attempt) {
    return solver("fake", options -> attempt).solve(sdp);
  }

  @Override
  public String description() {
    return "For tests";
  }

  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    return work.apply(options);
  }
}
