package io.github.dualgain.solver;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The back ends on the class path. */
public final class Solvers {
  private Solvers() {}

  /** Every registered back end, available or not, by name. */
  public static List<Solver> all() {
    return ServiceLoader.load(Backend.class).stream()
        .map(provider -> Solver.of(provider.get()))
        .sorted(Comparator.comparing(Solver::name))
        .toList();
  }

  /**
   * The back end with this name.
   *
   * @throws IllegalArgumentException if there is none; the message lists the known ones
   */
  public static Solver named(String name) {
    List<Solver> all = all();
    for (Solver solver : all) {
      if (solver.name().equals(name)) {
        return solver;
      }
    }
    throw new IllegalArgumentException(
        "There is no solver \""
            + name
            + "\". Known solvers: "
            + all.stream().map(Solver::name).collect(Collectors.joining(", "))
            + ".");
  }
}
