package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each element of each variable its place in x, in order of appearance. */
final class Layout {
  static final Layout EMPTY = new Layout(Map.of(), 0);

  private final Map<Variable, Integer> offsets;
  private final int length;

  /** Takes a place in x, and its weight. */
  interface WeightConsumer {
    void accept(int index, double weight);
  }

  private Layout(Map<Variable, Integer> offsets, int length) {
    this.offsets = offsets;
    this.length = length;
  }

  /** This layout, followed by the new variables of these expressions. */
  Layout with(List<Expression> expressions) {
    Map<Variable, Integer> more = new HashMap<>(offsets);
    int next = length;
    for (Expression expression : expressions) {
      for (Term term : expression.terms()) {
        Variable variable = term.unknown().orElse(null);
        if (variable != null && more.putIfAbsent(variable, next) == null) {
          next += variable.elements();
        }
      }
    }
    return new Layout(more, next);
  }

  int length() {
    return length;
  }

  Matrix read(Variable variable, double[] x) {
    return variable.read(x, offset(variable));
  }

  /** Hands over a multiple of one entry of a variable, unless that is always zero. */
  void weigh(Variable variable, int row, int column, double weight, WeightConsumer consumer) {
    int sign = variable.sign(row, column);
    if (weight != 0 && sign != 0) {
      consumer.accept(offset(variable) + variable.element(row, column), sign * weight);
    }
  }

  void forEachWeight(Term.Weighted term, WeightConsumer consumer) {
    for (int i = 0; i < term.weights().rows(); i++) {
      for (int j = 0; j < term.weights().columns(); j++) {
        weigh(term.variable(), i, j, term.weights().get(i, j), consumer);
      }
    }
  }

  private int offset(Variable variable) {
    Integer offset = offsets.get(variable);
    if (offset == null) {
      throw new BadInputException("The variable " + variable + " is not part of this problem.");
    }
    return offset;
  }
}
