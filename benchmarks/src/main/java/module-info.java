/** Measurements beside the peers. */
@SuppressWarnings("requires-automatic")
module io.github.dualgain.benchmarks {
  requires io.github.dualgain.cli;
  requires io.github.dualgain.examples;
  requires io.github.dualgain.solver.ipm;
  requires com.fasterxml.jackson.databind;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires java.management;
}
