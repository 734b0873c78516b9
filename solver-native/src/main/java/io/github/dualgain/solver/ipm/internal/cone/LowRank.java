package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Recovers the factors of a block that came without them, as from an SDPA file.
 *
 * <p>In a term A X Bᵀ, an element of X fills one or two rows of its matrix, the <em>hubs</em>, with
 * a column of A. The same column recurs for other elements, and so becomes a factor. Where hubs
 * cross each other the entries are sums and say nothing about the column: they count as unknown,
 * and whatever the factors leave unexplained there stays as a plain term.
 */
public final class LowRank {
  private static final int SHORTEST_LINE = 4;
  private static final int MOST_HUBS = 4;
  private static final int FEWEST_USES = 3;
  private static final double ROUNDING = 1e-15;

  /** A recurring line, with NaN where it is still unknown. */
  private static final class Pattern {
    final double[] entries;
    int uses;
    int column;

    Pattern(double[] entries) {
      this.entries = entries;
    }
  }

  /** A hub row that holds a multiple of a pattern. */
  private record Use(int run, int hub, double multiple, Pattern pattern) {}

  private final Terms plain;
  private final List<Pattern> patterns = new ArrayList<>();
  private final List<Use> uses = new ArrayList<>();

  private LowRank(Terms plain) {
    this.plain = plain;
  }

  /** The same matrices, to within rounding, in far fewer terms if that can be done. */
  public static Terms compress(Terms plain) {
    if (plain.factors.length > 0 || plain.values.length < SHORTEST_LINE * plain.runs()) {
      return plain;
    }
    LowRank search = new LowRank(plain);
    for (int run = 0; run < plain.runs(); run++) {
      search.findLines(run);
    }
    Terms factored = search.rewrite();
    return 2 * factored.values.length < plain.values.length ? factored : plain;
  }

  private void findLines(int run) {
    int[] hubs = hubs(run);
    for (int hub : hubs) {
      double[] line = new double[plain.size];
      for (int t = plain.starts[run]; t < plain.starts[run + 1]; t++) {
        if (plain.rows[t] == hub || plain.columns[t] == hub) {
          line[plain.rows[t] + plain.columns[t] - hub] = plain.values[t];
        }
      }
      for (int crossing : hubs) {
        line[crossing] = Double.NaN;
      }
      match(run, hub, line);
    }
  }

  /** The few rows that hold a variable's long lines; none if there are many. */
  private int[] hubs(int run) {
    int[] degrees = new int[plain.size];
    for (int t = plain.starts[run]; t < plain.starts[run + 1]; t++) {
      degrees[plain.rows[t]]++;
      degrees[plain.columns[t]]++;
    }
    int[] hubs = new int[MOST_HUBS];
    int count = 0;
    for (int row = 0; row < plain.size; row++) {
      if (degrees[row] > SHORTEST_LINE) {
        if (count == MOST_HUBS) {
          return new int[0];
        }
        hubs[count++] = row;
      }
    }
    return Arrays.copyOf(hubs, count);
  }

  private void match(int run, int hub, double[] line) {
    for (Pattern pattern : patterns) {
      double multiple = multiple(line, pattern.entries);
      if (multiple != 0) {
        for (int j = 0; j < line.length; j++) {
          if (Double.isNaN(pattern.entries[j])) {
            pattern.entries[j] = line[j] / multiple;
          }
        }
        pattern.uses++;
        uses.add(new Use(run, hub, multiple, pattern));
        return;
      }
    }
    if (patterns.size() < 2 * plain.size) {
      Pattern pattern = new Pattern(line);
      pattern.uses++;
      patterns.add(pattern);
      uses.add(new Use(run, hub, 1, pattern));
    }
  }

  /** The ratio of a line to a pattern wherever both are known, or 0 if there is no one ratio. */
  private static double multiple(double[] line, double[] pattern) {
    double multiple = 0;
    int agreeing = 0;
    for (int j = 0; j < line.length; j++) {
      if (Double.isNaN(line[j] + pattern[j]) || (line[j] == 0 && pattern[j] == 0)) {
        continue;
      }
      if (agreeing++ == 0) {
        multiple = line[j] / pattern[j];
      }
      if (!isRounding(line[j] - multiple * pattern[j], line[j])) {
        return 0;
      }
    }
    return agreeing > 1 ? multiple : 0;
  }

  private static boolean isRounding(double difference, double value) {
    return Math.abs(difference) <= ROUNDING * Math.abs(value);
  }

  private Terms rewrite() {
    List<double[]> factors = new ArrayList<>();
    for (Pattern pattern : patterns) {
      if (pattern.uses >= FEWEST_USES) {
        Arrays.setAll(
            pattern.entries, j -> Double.isNaN(pattern.entries[j]) ? 0 : pattern.entries[j]);
        pattern.column = plain.size + factors.size();
        factors.add(pattern.entries);
      }
    }
    if (factors.isEmpty()) {
      return plain;
    }
    uses.removeIf(use -> use.pattern.uses < FEWEST_USES);
    Terms.Builder result =
        new Terms.Builder(plain.values.length + uses.size() * (2 * MOST_HUBS + 1));
    double[][] rest = Dense.zeros(plain.size, plain.size);
    for (int run = 0, first = 0; run < plain.runs(); run++) {
      int end = first;
      while (end < uses.size() && uses.get(end).run == run) {
        end++;
      }
      rewrite(run, uses.subList(first, end), rest, result);
      first = end;
    }
    return result.build(plain.size, plain.constants, factors.toArray(new double[0][]));
  }

  /**
   * Writes one variable's factor terms and what they leave. {@code rest} starts and ends as zeros.
   */
  private void rewrite(int run, List<Use> own, double[][] rest, Terms.Builder result) {
    int variable = plain.variables[plain.starts[run]];
    for (Use use : own) {
      result.add(variable, use.hub, use.pattern.column, use.multiple);
      for (int j = 0; j < plain.size; j++) {
        rest[Math.min(use.hub, j)][Math.max(use.hub, j)] -= use.multiple * use.pattern.entries[j];
      }
    }
    for (int t = plain.starts[run]; t < plain.starts[run + 1]; t++) {
      double left = plain.values[t] + rest[plain.rows[t]][plain.columns[t]];
      rest[plain.rows[t]][plain.columns[t]] = 0;
      if (!isRounding(left, plain.values[t])) {
        result.add(variable, plain.rows[t], plain.columns[t], left);
      }
    }
    for (Use use : own) {
      for (int j = 0; j < plain.size; j++) {
        int row = Math.min(use.hub, j);
        int column = Math.max(use.hub, j);
        if (rest[row][column] != 0) {
          result.add(variable, row, column, rest[row][column]);
          rest[row][column] = 0;
        }
      }
    }
  }
}
