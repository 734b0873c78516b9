package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;

/** The entry point that {@link java.util.ServiceLoader} finds. It holds no state. */
public final class NativeBackend implements Backend {
  /** For the service loader. */
  public NativeBackend() {}

  @Override
  public String name() {
    return "native";
  }

  @Override
  public String description() {
    return "Interior-point method (HKM direction) in pure Java; the fastest";
  }

  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    Referee referee = new Referee(options);
    Program program = new Program(sdp);
    Stop stop = new InteriorPoint(program, Equilibration.ofGivenRows(program), referee).run();
    if (stop == Stop.STALLED && referee.isLost()) {
      // The usual cause is a start that does not suit the units of the rows.
      stop = new InteriorPoint(program, Equilibration.ofBalancedRows(program), referee).run();
    }
    return referee.result(stop);
  }
}
