package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.Arrays;

/**
 * A block's matrices as Fᵢ = Σ value · (a bᵀ + b aᵀ), where a and b are the columns of V = [I
 * factors] that a term's row and column name, with row ≤ column.
 *
 * <p>The terms of one variable form a run, from {@code starts[run]} up to {@code starts[run + 1]}.
 */
public final class Terms {
  /** An entry of F₀, which also stands at its mirror. */
  public record Constant(int row, int column, double value) {}

  public final int size;
  public final Constant[] constants;
  public final double[][] factors;
  public final int[] variables;
  public final int[] rows;
  public final int[] columns;
  public final double[] values;
  public final int[] starts;

  private Terms(int size, Constant[] constants, double[][] factors, Builder builder) {
    this.size = size;
    this.constants = constants;
    this.factors = factors;
    variables = Arrays.copyOf(builder.variables, builder.count);
    rows = Arrays.copyOf(builder.rows, builder.count);
    columns = Arrays.copyOf(builder.columns, builder.count);
    values = Arrays.copyOf(builder.values, builder.count);
    int[] bounds = new int[values.length + 1];
    int runs = 0;
    for (int t = 1; t <= values.length; t++) {
      if (t == values.length || variables[t] != variables[t - 1]) {
        bounds[++runs] = t;
      }
    }
    starts = Arrays.copyOf(bounds, runs + 1);
  }

  private Terms(Terms other, int[] variables) {
    size = other.size;
    constants = other.constants;
    factors = other.factors;
    this.variables = variables;
    rows = other.rows;
    columns = other.columns;
    values = other.values;
    starts = other.starts;
  }

  /** The terms of a block. */
  public static Terms of(Block block) {
    double[][] factors = new double[block.factorCount()][];
    for (int f = 0; f < factors.length; f++) {
      factors[f] = block.factor(f);
    }
    return of(block.size(), factors, block.factoredEntries());
  }

  /** The terms of a block, with its factors multiplied out. */
  public static Terms withoutFactors(Block block) {
    return of(block.size(), new double[0][], block.entries());
  }

  private static Terms of(int size, double[][] factors, Entries entries) {
    int first = constantEntries(entries);
    Constant[] constants = new Constant[first];
    for (int k = 0; k < first; k++) {
      constants[k] = new Constant(entries.row(k), entries.column(k), entries.value(k));
    }
    Builder terms = new Builder(entries.count() - first);
    for (int k = first; k < entries.count(); k++) {
      int row = entries.row(k);
      int column = entries.column(k);
      terms.add(entries.variable(k), row, column, entries.value(k) * (row == column ? 0.5 : 1));
    }
    return terms.build(size, constants, factors);
  }

  /** How many of the entries belong to F₀. */
  private static int constantEntries(Entries entries) {
    int count = 0;
    while (count < entries.count() && entries.variable(count) == Block.CONSTANT) {
      count++;
    }
    return count;
  }

  public int runs() {
    return starts.length - 1;
  }

  /** The size of the entry of Cᵢ that a term stands for. */
  public double magnitude(int term) {
    return Math.abs(values[term]) * (rows[term] == columns[term] ? 2 : 1);
  }

  /** The number of columns of V. */
  public int width() {
    return size + factors.length;
  }

  /** The same terms, with each variable under its new name. */
  public Terms renamed(int[] names) {
    int[] named = new int[variables.length];
    for (int t = 0; t < named.length; t++) {
      named[t] = names[variables[t]];
    }
    return new Terms(this, named);
  }

  /** Puts runs above a length first, longest first, and then the rest by variable. */
  public Terms sorted(int longRun) {
    long[] keys = new long[runs()];
    for (int run = 0; run < keys.length; run++) {
      long length = (long) starts[run + 1] - starts[run];
      long rank = length > longRun ? -length : variables[starts[run]];
      keys[run] = rank << Integer.SIZE | run;
    }
    Arrays.sort(keys);
    Builder terms = new Builder(values.length);
    for (long key : keys) {
      int run = (int) key;
      for (int t = starts[run]; t < starts[run + 1]; t++) {
        terms.add(variables[t], rows[t], columns[t], values[t]);
      }
    }
    return terms.build(size, constants, factors);
  }

  /** The same matrices with each row and column moved to its position. */
  public Terms withRowsAt(int[] positions) {
    Constant[] movedConstants = new Constant[constants.length];
    for (int k = 0; k < constants.length; k++) {
      Constant entry = constants[k];
      movedConstants[k] = new Constant(positions[entry.row], positions[entry.column], entry.value);
    }
    double[][] movedFactors = Dense.zeros(factors.length, size);
    for (int f = 0; f < factors.length; f++) {
      for (int i = 0; i < size; i++) {
        movedFactors[f][positions[i]] = factors[f][i];
      }
    }
    Builder terms = new Builder(values.length);
    for (int t = 0; t < values.length; t++) {
      int a = rows[t] < size ? positions[rows[t]] : rows[t];
      int b = columns[t] < size ? positions[columns[t]] : columns[t];
      terms.add(variables[t], Math.min(a, b), Math.max(a, b), values[t]);
    }
    return terms.build(size, movedConstants, movedFactors);
  }

  /** Collects terms, one variable after another. */
  static final class Builder {
    private final int[] variables;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private int count;

    Builder(int capacity) {
      variables = new int[capacity];
      rows = new int[capacity];
      columns = new int[capacity];
      values = new double[capacity];
    }

    void add(int variable, int row, int column, double value) {
      variables[count] = variable;
      rows[count] = row;
      columns[count] = column;
      values[count++] = value;
    }

    Terms build(int size, Constant[] constants, double[][] factors) {
      return new Terms(size, constants, factors, this);
    }
  }
}
