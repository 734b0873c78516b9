package io.github.dualgain.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One immutable matrix inequality Σ xᵢFᵢ − F₀ ⪰ 0 of an {@link Sdp}.
 *
 * <p>A block may carry <em>factors</em>: vectors v₁ … vₖ that extend the unit vectors to V = [I v₁
 * … vₖ], so that Fᵢ = V Cᵢ Vᵀ with a very sparse Cᵢ. A term A X Bᵀ + B Xᵀ Aᵀ then needs one entry
 * for each element of X. A back end may use {@link #factoredEntries()}, or ignore the factors and
 * read {@link #entries()}.
 */
public final class Block {
  /** Stands for the variable in the entries of F₀. */
  public static final int CONSTANT = -1;

  /** The most rows whose square matrix fits in an array. */
  private static final int LARGEST_SQUARE = 46_340;

  private final int size;
  private final boolean diagonal;
  private final double[][] factors;
  private final Entries factored;
  private volatile @Nullable Entries plain;

  private Block(Builder builder) {
    size = builder.size;
    diagonal = builder.diagonal;
    factors = builder.factors.toArray(new double[0][]);
    factored = builder.entries.collect();
    plain = factors.length == 0 ? factored : null;
  }

  /** Starts a symmetric block with this many rows. */
  public static Builder symmetric(int size) {
    return new Builder(size, false);
  }

  /** Starts a diagonal block: this many linear inequalities. */
  public static Builder diagonal(int size) {
    return new Builder(size, true);
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** Whether the block was declared diagonal. */
  public boolean isDiagonal() {
    return diagonal;
  }

  /** The entries of F₀ and of every Fᵢ, with any factors multiplied out. */
  public Entries entries() {
    Entries result = plain;
    if (result == null) {
      result = expand();
      plain = result;
    }
    return result;
  }

  /** The number of factors, which may be 0. */
  public int factorCount() {
    return factors.length;
  }

  /** A copy of the factor that entries name by the index {@code size() + number}. */
  public double[] factor(int number) {
    return factors[number].clone();
  }

  /** The entries of every Cᵢ. Those of F₀ never name a factor. */
  public Entries factoredEntries() {
    return factored;
  }

  int lastVariable() {
    return factored.count() == 0 ? CONSTANT : factored.variable(factored.count() - 1);
  }

  private Entries expand() {
    Entries.Collector result = new Entries.Collector();
    for (int k = 0; k < factored.count(); k++) {
      int variable = factored.variable(k);
      if (factored.column(k) < size) {
        result.add(variable, factored.row(k), factored.column(k), factored.value(k));
        continue;
      }
      double[] left = vector(factored.row(k));
      double[] right = vector(factored.column(k));
      double value =
          factored.row(k) == factored.column(k) ? factored.value(k) / 2 : factored.value(k);
      for (int i = 0; i < size; i++) {
        for (int j = 0; left[i] != 0 && j < size; j++) {
          if (right[j] != 0) {
            result.add(variable, i, j, (i == j ? 2 : 1) * value * left[i] * right[j]);
          }
        }
      }
    }
    return result.collect();
  }

  private double[] vector(int index) {
    if (index >= size) {
      return factors[index - size];
    }
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }

  /** Collects a block's entries. Not safe for several threads. */
  public static final class Builder {
    private final int size;
    private final boolean diagonal;
    private final List<double[]> factors = new ArrayList<>();
    private final Entries.Collector entries = new Entries.Collector();

    private Builder(int size, boolean diagonal) {
      if (size < 1 || size > (diagonal ? Entries.INDEX_LIMIT : LARGEST_SQUARE)) {
        throw new IllegalArgumentException("size: " + size + " is not a possible block size");
      }
      this.size = size;
      this.diagonal = diagonal;
    }

    /**
     * Adds a factor, and returns the index by which entries name it as a row or a column.
     *
     * @param vector a value for each row of the block
     * @throws IllegalArgumentException if the block is diagonal, or the length is wrong
     */
    public int addFactor(double[] vector) {
      if (diagonal || vector.length != size) {
        throw new IllegalArgumentException(
            "vector: a factor needs a symmetric block, and " + size + " entries");
      }
      for (double value : vector) {
        requireFinite(value);
      }
      factors.add(vector.clone());
      return size + factors.size() - 1;
    }

    /**
     * Adds a value to the matrix of a variable, or to F₀, at (row, column) and at its mirror.
     *
     * @param variable from 0, or {@link Block#CONSTANT} for F₀
     * @param row from 0, or the index of a factor
     * @param column likewise
     * @param value finite
     * @throws IllegalArgumentException if an index is out of range, or the value is not finite
     */
    public Builder add(int variable, int row, int column, double value) {
      int limit = variable == CONSTANT ? size : size + factors.size();
      if (variable < CONSTANT || variable >= Entries.INDEX_LIMIT) {
        throw new IllegalArgumentException("variable: " + variable + " is out of range");
      }
      if (row < 0 || column < 0 || row >= limit || column >= limit || (diagonal && row != column)) {
        throw new IllegalArgumentException(
            "row, column: ("
                + row
                + ", "
                + column
                + ") is outside the "
                + (diagonal ? "diagonal " : "")
                + "block of size "
                + size);
      }
      requireFinite(value);
      entries.add(variable, row, column, value);
      return this;
    }

    /** The block with the entries that were added. */
    public Block build() {
      return new Block(this);
    }

    private static void requireFinite(double value) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("value: " + value + " is not a finite number");
      }
    }
  }
}
