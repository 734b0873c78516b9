package io.github.dualgain.lmi;

import io.github.dualgain.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One summand of an {@link Expression}, multiplied by the product of its parameters. */
sealed interface Term {
  /** The parameters that multiply this term. */
  List<Parameter> parameters();

  /** L · this. */
  Term after(Matrix left);

  /** The transposed term. */
  Term transpose();

  /** This term times a number and further parameters. */
  Term scaled(double factor, List<Parameter> more);

  /** The value without the parameters. */
  Matrix at(Function<Variable, Matrix> values);

  /** tr(this) · coefficient. */
  Term traceTimes(Matrix coefficient);

  /** this · R. */
  default Term before(Matrix right) {
    return transpose().after(right.transpose()).transpose();
  }

  /** The variable in this term, unless it is constant. */
  default Optional<Variable> unknown() {
    return Optional.empty();
  }

  /** The parameters of a product of two terms. */
  static List<Parameter> join(List<Parameter> first, List<Parameter> second) {
    return second.isEmpty() ? first : Stream.concat(first.stream(), second.stream()).toList();
  }

  /** A fixed matrix. */
  record Constant(Matrix value, List<Parameter> parameters) implements Term {
    @Override
    public Term after(Matrix left) {
      return new Constant(left.times(value), parameters);
    }

    @Override
    public Term transpose() {
      return new Constant(value.transpose(), parameters);
    }

    @Override
    public Term scaled(double factor, List<Parameter> more) {
      return new Constant(value.times(factor), join(parameters, more));
    }

    @Override
    public Matrix at(Function<Variable, Matrix> values) {
      return value;
    }

    @Override
    public Term traceTimes(Matrix coefficient) {
      return new Constant(coefficient.times(value.trace()), parameters);
    }
  }

  /** L X R, or L Xᵀ R. */
  record Product(
      Matrix left, Variable variable, boolean transposed, Matrix right, List<Parameter> parameters)
      implements Term {
    @Override
    public Term after(Matrix outer) {
      return new Product(outer.times(left), variable, transposed, right, parameters);
    }

    @Override
    public Term transpose() {
      return new Product(right.transpose(), variable, !transposed, left.transpose(), parameters);
    }

    @Override
    public Term scaled(double factor, List<Parameter> more) {
      return new Product(left.times(factor), variable, transposed, right, join(parameters, more));
    }

    @Override
    public Matrix at(Function<Variable, Matrix> values) {
      Matrix value = values.apply(variable);
      return left.times(transposed ? value.transpose() : value).times(right);
    }

    @Override
    public Optional<Variable> unknown() {
      return Optional.of(variable);
    }

    @Override
    public Term traceTimes(Matrix coefficient) {
      Matrix weights = right.times(left);
      return new Weighted(
          variable, transposed ? weights : weights.transpose(), coefficient, parameters);
    }
  }

  /** tr(weightsᵀ X) · coefficient, which covers a scalar variable times a matrix. */
  record Weighted(Variable variable, Matrix weights, Matrix coefficient, List<Parameter> parameters)
      implements Term {
    @Override
    public Term after(Matrix left) {
      return with(left.times(coefficient));
    }

    @Override
    public Term transpose() {
      return with(coefficient.transpose());
    }

    @Override
    public Term scaled(double factor, List<Parameter> more) {
      return new Weighted(variable, weights, coefficient.times(factor), join(parameters, more));
    }

    @Override
    public Matrix at(Function<Variable, Matrix> values) {
      return coefficient.times(weight(values));
    }

    /** tr(weightsᵀ X). */
    double weight(Function<Variable, Matrix> values) {
      Matrix value = values.apply(variable);
      double sum = 0;
      for (int j = 0; j < weights.columns(); j++) {
        double column = 0;
        for (int i = 0; i < weights.rows(); i++) {
          column += weights.get(i, j) * value.get(i, j);
        }
        sum += column;
      }
      return sum;
    }

    @Override
    public Optional<Variable> unknown() {
      return Optional.of(variable);
    }

    @Override
    public Term traceTimes(Matrix outer) {
      return with(outer.times(coefficient.trace()));
    }

    Weighted with(Matrix newCoefficient) {
      return new Weighted(variable, weights, newCoefficient, parameters);
    }
  }
}
