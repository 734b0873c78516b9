/** Short programs that use the library, and a back end of their own. */
module io.github.dualgain.examples {
  requires io.github.dualgain.core;

  provides io.github.dualgain.solver.Backend with
      io.github.dualgain.examples.backend.SecondOpinionBackend;
}
