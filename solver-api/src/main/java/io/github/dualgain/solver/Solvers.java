package io.github.dualgain.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The back ends on the class path. */
public final class Solvers {
  private static final int MOST_BROKEN = 20;

  private Solvers() {}

  /**
   * Every registered back end, available or not, by name. One that cannot be loaded is listed as
   * unavailable, under a name such as {@code broken-1}. {@code auto} is there if any back end that
   * it asks is.
   */
  public static List<Solver> all() {
    List<Solver> all = new ArrayList<>();
    Iterator<Backend> backends = ServiceLoader.load(Backend.class).iterator();
    int broken = 0;
    while (broken < MOST_BROKEN) {
      try {
        if (!backends.hasNext()) {
          break;
        }
        all.add(Solver.of(backends.next()));
      } catch (ServiceConfigurationError | LinkageError e) {
        all.add(Solver.of(new Broken("broken-" + ++broken, e.toString())));
      }
    }
    AutoBackend auto = new AutoBackend(all);
    if (auto.hasMembers() && all.stream().noneMatch(solver -> solver.name().equals(auto.name()))) {
      all.add(Solver.of(auto));
    }
    all.sort(Comparator.comparing(Solver::name));
    return List.copyOf(all);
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
    String known = all.stream().map(Solver::name).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "There is no solver \""
            + name
            + "\". Known solvers: "
            + (known.isEmpty() ? "none" : known)
            + ". If the name is right, add that back end's jar; in a shaded jar, merge the files in META-INF/services (Maven: ServicesResourceTransformer; Gradle: mergeServiceFiles).");
  }

  private record Broken(String name, String cause) implements Backend {
    @Override
    public String description() {
      return "A back end that could not be loaded";
    }

    @Override
    public Optional<String> unavailable() {
      return Optional.of("It could not be loaded (" + cause + "). Mend or remove its jar.");
    }

    @Override
    public Attempt attempt(Sdp sdp, SolverOptions options) {
      return Attempt.without(Stop.ERROR, unavailable().orElseThrow());
    }
  }
}
