/** LMIs, and the method for plants whose states are all measured. */
@SuppressWarnings({"requires-automatic", "module"})
module io.github.dualgain.core {
  requires transitive io.github.dualgain.solver;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;

  exports io.github.dualgain;
  exports io.github.dualgain.certificate;
  exports io.github.dualgain.identification;
  exports io.github.dualgain.lmi;
  exports io.github.dualgain.model;
  exports io.github.dualgain.paper;
  exports io.github.dualgain.planning;
  exports io.github.dualgain.internal to
      io.github.dualgain.loops,
      io.github.dualgain.io,
      io.github.dualgain.cli,
      io.github.dualgain.benchmarks;
  exports io.github.dualgain.identification.internal to
      io.github.dualgain.loops,
      io.github.dualgain.io,
      io.github.dualgain.cli;
  exports io.github.dualgain.planning.internal.sdp to
      io.github.dualgain.benchmarks;

  uses io.github.dualgain.planning.Strategy;
}
