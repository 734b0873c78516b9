/** Logs, problem files, plans, controllers and their exports. */
@SuppressWarnings({"requires-automatic", "module"})
module io.github.dualgain.io {
  requires transitive io.github.dualgain.core;
  requires transitive io.github.dualgain.loops;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires org.dhatim.fastexcel.reader;
  requires org.yaml.snakeyaml;
  requires us.hebi.matlab.mat.mfl.core;

  exports io.github.dualgain.io;
  exports io.github.dualgain.io.log;
  exports io.github.dualgain.io.internal to
      io.github.dualgain.cli,
      io.github.dualgain.benchmarks;
  exports io.github.dualgain.io.internal.export to
      io.github.dualgain.cli;
  exports io.github.dualgain.io.internal.problem to
      io.github.dualgain.cli;
  exports io.github.dualgain.io.internal.stored to
      io.github.dualgain.cli;
}
