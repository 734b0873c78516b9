package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/** Refuses an expression that is not symmetric for every value of its variables. */
final class Symmetry {
  private Symmetry() {}

  /**
   * Tries one random value. Each variable and set of parameters is tried alone, so that a large
   * term cannot hide the asymmetry of a small one.
   */
  static void require(String name, Expression matrix) {
    int[] place = fault(matrix);
    if (place.length > 0) {
      throw new BadInputException(
          "The LMI " + name + " is not symmetric: " + locate(matrix, place[0], place[1]) + ".");
    }
  }

  static boolean holds(Expression matrix) {
    return matrix.rows() == matrix.columns() && fault(matrix).length == 0;
  }

  /** [Re −Im; Im Re], which is definite just where the Hermitian Re + j Im is. */
  static Expression realForm(String name, ComplexExpression matrix) {
    int size = matrix.rows();
    Notation notation = matrix.notation();
    Expression form =
        Expression.derive(
            List.of(matrix.real(), matrix.imaginary()),
            parts -> {
              TermSum sum = new TermSum(2 * size, 2 * size);
              sum.place(parts.get(0).terms(), 0, 0).place(parts.get(0).terms(), size, size);
              sum.place(parts.get(1).terms(), size, 0).place(parts.get(1).terms(), 0, size, -1);
              return new Expression(2 * size, 2 * size, sum.terms(), notation);
            });
    int[] place = fault(form);
    if (place.length > 0) {
      int i = place[0] % size + 1;
      int j = place[1] % size + 1;
      throw new BadInputException(
          "The LMI "
              + name
              + " is not Hermitian: entry ("
              + i
              + ", "
              + j
              + ") is not "
              + (i == j ? "real." : "the conjugate of entry (" + j + ", " + i + ")."));
    }
    return form;
  }

  /** The row and column of an entry that differs from its mirror image, or else nothing. */
  private static int[] fault(Expression matrix) {
    List<Term> doubtful = new ArrayList<>(matrix.terms());
    doubtful.removeIf(Symmetry::isExactlySymmetric);
    if (doubtful.isEmpty()) {
      return new int[0];
    }
    Map<List<Object>, List<Term>> groups = new LinkedHashMap<>();
    for (Term term : matrix.terms()) {
      groups
          .computeIfAbsent(
              List.of(term.unknown(), Set.copyOf(term.parameters())), key -> new ArrayList<>())
          .add(term);
    }
    int size = matrix.rows();
    for (List<Term> group : groups.values()) {
      double[] sum = new double[size * size];
      double[] bulk = new double[size * size];
      for (Term term : group) {
        double[] value = term.at(Symmetry::trial).flatten();
        for (int k = 0; k < sum.length; k++) {
          sum[k] += value[k];
          bulk[k] += Math.abs(value[k]);
        }
      }
      double rounding = 0;
      for (double value : bulk) {
        rounding = Math.max(rounding, 1e-14 * value);
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          if (sum[i * size + j] == sum[j * size + i]) {
            continue;
          }
          double allowed =
              1e-9 * (bulk[i * size + j] + Math.sqrt(bulk[i * size + i] * bulk[j * size + j]));
          if (Math.abs(sum[i * size + j] - sum[j * size + i]) > allowed + rounding) {
            return new int[] {i, j};
          }
        }
      }
    }
    return new int[0];
  }

  private static boolean isExactlySymmetric(Term term) {
    Matrix value = coefficient(term).orElse(null);
    if (value == null) {
      return false;
    }
    for (int i = 0; i < value.rows(); i++) {
      for (int j = 0; j < i; j++) {
        if (value.get(i, j) != value.get(j, i)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the terms that are multiples of a fixed matrix are each symmetric. */
  static boolean hasSymmetricCoefficients(Expression matrix) {
    return matrix.terms().stream()
        .allMatch(term -> coefficient(term).map(Linear::isSymmetric).orElse(true));
  }

  /** Takes the rounding out of such a term. */
  static Term restore(Term term) {
    if (term instanceof Term.Constant constant) {
      return new Term.Constant(Linear.symmetrise(constant.value()), constant.parameters());
    }
    return term instanceof Term.Weighted weighted
        ? weighted.with(Linear.symmetrise(weighted.coefficient()))
        : term;
  }

  private static Optional<Matrix> coefficient(Term term) {
    if (term instanceof Term.Constant constant) {
      return Optional.of(constant.value());
    }
    return term instanceof Term.Weighted weighted
        ? Optional.of(weighted.coefficient())
        : Optional.empty();
  }

  private static Matrix trial(Variable variable) {
    double[] elements = new double[variable.elements()];
    SplittableRandom random = new SplittableRandom(elements.length);
    Arrays.setAll(elements, k -> random.nextDouble(1, 2));
    return variable.read(elements, 0);
  }

  private static String locate(Expression matrix, int row, int column) {
    if (!(matrix.notation() instanceof Notation.Grid grid)
        || !grid.heights().equals(grid.widths())) {
      return matrix + " differs from its transpose";
    }
    int i = blockOf(grid.heights(), row);
    int j = blockOf(grid.widths(), column);
    String block =
        "block (" + (i + 1) + ", " + (j + 1) + "), " + grid.cells().get(i).get(j).write(false);
    return block
        + (i == j
            ? ", differs from its transpose"
            : ", is not the transpose of block (" + (j + 1) + ", " + (i + 1) + ")");
  }

  private static int blockOf(List<Integer> sizes, int index) {
    int block = 0;
    for (int end = sizes.get(0); end <= index; end += sizes.get(block)) {
      block++;
    }
    return block;
  }
}
