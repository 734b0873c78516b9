/** PID loops from noisy outputs. */
@SuppressWarnings({"requires-automatic", "module"})
module io.github.dualgain.loops {
  requires transitive io.github.dualgain.core;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;

  exports io.github.dualgain.loops.certificate;
  exports io.github.dualgain.loops.identification;
  exports io.github.dualgain.loops.model;
  exports io.github.dualgain.loops.planning;
  exports io.github.dualgain.loops.tuning;
  exports io.github.dualgain.loops.identification.internal.fit to
      io.github.dualgain.cli;
  exports io.github.dualgain.loops.model.internal to
      io.github.dualgain.io,
      io.github.dualgain.cli;
}
