package io.github.dualgain.lmi;

import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Term.Constant;
import io.github.dualgain.lmi.Term.Product;
import io.github.dualgain.lmi.Term.Weighted;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sums terms placed anywhere in a larger matrix, and joins those that differ only in their numbers.
 */
final class TermSum {
  private final int rows;
  private final int columns;
  private final List<Term> products = new ArrayList<>();
  private final Map<Kind, double[]> sums = new LinkedHashMap<>();

  private record Kind(
      @Nullable Variable variable, @Nullable Matrix weights, List<Parameter> parameters) {}

  TermSum(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  TermSum place(List<Term> terms, int row, int column) {
    return place(terms, row, column, 1);
  }

  TermSum place(List<Term> terms, int row, int column, int sign) {
    for (Term term : terms) {
      if (term instanceof Product p) {
        products.add(
            new Product(
                shift(
                    sign == 1 ? p.left() : p.left().times(sign), row, 0, rows, p.left().columns()),
                p.variable(),
                p.transposed(),
                shift(p.right(), 0, column, p.right().rows(), columns),
                p.parameters()));
      } else if (term instanceof Weighted w) {
        add(
            new Kind(w.variable(), w.weights(), w.parameters()),
            w.coefficient(),
            row,
            column,
            sign);
      } else {
        add(new Kind(null, null, term.parameters()), ((Constant) term).value(), row, column, sign);
      }
    }
    return this;
  }

  List<Term> terms() {
    List<Term> terms = new ArrayList<>(products);
    sums.forEach(
        (kind, sum) -> {
          Matrix value = Matrix.build(rows, columns, (i, j) -> sum[i * columns + j]);
          terms.add(
              kind.variable == null || kind.weights == null
                  ? new Constant(value, kind.parameters)
                  : new Weighted(kind.variable, kind.weights, value, kind.parameters));
        });
    return terms;
  }

  private void add(Kind kind, Matrix value, int row, int column, int sign) {
    double[] sum = sums.computeIfAbsent(kind, unused -> new double[rows * columns]);
    for (int i = 0; i < value.rows(); i++) {
      for (int j = 0; j < value.columns(); j++) {
        sum[(row + i) * columns + column + j] += sign * value.get(i, j);
      }
    }
  }

  private static Matrix shift(Matrix part, int row, int column, int rows, int columns) {
    if (part.rows() == rows && part.columns() == columns) {
      return part;
    }
    return Matrix.build(
        rows,
        columns,
        (i, j) ->
            i >= row && i < row + part.rows() && j >= column && j < column + part.columns()
                ? part.get(i - row, j - column)
                : 0);
  }
}
