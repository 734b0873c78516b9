package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each element of each variable its place in the solver's x, in order of appearance. */
final class Layout {
  private final Map<Variable, Integer> offsets = new HashMap<>();
  private final int length;

  /** Takes a place in x, and its weight. */
  interface WeightConsumer {
    void accept(int index, double weight);
  }

  Layout(List<Expression> expressions) {
    this(Map.of(), 0, expressions);
  }

  private Layout(Map<Variable, Integer> known, int start, List<Expression> expressions) {
    offsets.putAll(known);
    int next = start;
    for (Expression expression : expressions) {
      for (Term term : expression.terms()) {
        Variable variable = term.unknown().orElse(null);
        if (variable != null && offsets.putIfAbsent(variable, next) == null) {
          next += variable.elements();
        }
      }
    }
    length = next;
  }

  /** This layout, followed by the new variables of these expressions. */
  Layout with(List<Expression> expressions) {
    return new Layout(offsets, length, expressions);
  }

  int length() {
    return length;
  }

  int index(Variable variable, int row, int column) {
    Integer offset = offsets.get(variable);
    if (offset == null) {
      throw new BadInputException("The variable " + variable + " is not part of this problem.");
    }
    return offset + variable.element(row, column);
  }

  Matrix read(Variable variable, double[] x) {
    return Matrix.build(variable.rows(), variable.columns(), (i, j) -> x[index(variable, i, j)]);
  }

  void forEachWeight(Term.Weighted term, WeightConsumer consumer) {
    for (int i = 0; i < term.weights().rows(); i++) {
      for (int j = 0; j < term.weights().columns(); j++) {
        if (term.weights().get(i, j) != 0) {
          consumer.accept(index(term.variable(), i, j), term.weights().get(i, j));
        }
      }
    }
  }
}
