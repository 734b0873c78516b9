package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.Snapshot.Part;
import java.util.ArrayList;
import java.util.List;

/** Gathers rows into a triangular factor for each log, so that their noise can be compared. */
public final class LogFactors implements Log.Sink {
  /** Beyond this many, the shortest neighbours are merged. */
  private static final int MOST = 16;

  /** Runs with no named source count as logs of their own once they have this many steps. */
  private static final int FEWEST_UNNAMED = 20;

  private final StepLayout layout;
  private final Steps steps;
  private final List<Part> closed = new ArrayList<>();
  private Accumulator open;
  private String source = "";
  private long rows;

  public LogFactors(StepLayout layout) {
    this.layout = layout;
    open = new Accumulator(layout, false);
    steps = new Steps(layout, (step, follows) -> open.step(step, follows));
  }

  @Override
  public void startRun(String name) {
    if (!name.equals(source) || (name.isEmpty() && open.samples() >= FEWEST_UNNAMED)) {
      close();
    }
    source = name;
    steps.startRun(name);
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    rows++;
    steps.row(state, input, line);
  }

  public long rows() {
    return rows;
  }

  /** The parts of all rows so far. */
  public List<Part> finish() {
    close();
    return closed;
  }

  /** Earlier parts, then later ones. */
  public static List<Part> joined(List<Part> earlier, List<Part> later) {
    List<Part> all = new ArrayList<>(earlier);
    later.stream().filter(part -> part.samples() > 0).forEach(part -> append(all, part));
    return List.copyOf(all);
  }

  /** The steps of several parts as one. */
  public static Part merged(List<Part> parts) {
    TriangularFactor factor = new TriangularFactor(parts.get(0).factor());
    for (Part part : parts.subList(1, parts.size())) {
      for (double[] row : part.factor().toArray()) {
        factor.add(row);
      }
    }
    Matrix whole = factor.matrix();
    return new Part(parts.stream().mapToLong(Part::samples).sum(), whole);
  }

  private void close() {
    if (open.samples() > 0) {
      append(closed, open.part());
      open = new Accumulator(layout, false);
    }
  }

  private static void append(List<Part> parts, Part part) {
    parts.add(part);
    if (parts.size() > MOST) {
      int best = 0;
      for (int i = 1; i + 1 < parts.size(); i++) {
        if (parts.get(i).samples() + parts.get(i + 1).samples()
            < parts.get(best).samples() + parts.get(best + 1).samples()) {
          best = i;
        }
      }
      parts.set(best, merged(parts.subList(best, best + 2)));
      parts.remove(best + 1);
    }
  }
}
