package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values that a problem's parameters have been given. */
record ParameterValues(Map<Parameter, Matrix> values) {
  static final ParameterValues NONE = new ParameterValues(Map.of());

  ParameterValues with(Parameter parameter, Matrix value) {
    Map<Parameter, Matrix> more = new HashMap<>(values);
    more.put(parameter, parameter.checked(value));
    return new ParameterValues(more);
  }

  Matrix of(Parameter parameter) {
    Matrix value = values.get(parameter);
    if (value == null) {
      throw new BadInputException(
          "The parameter " + parameter + " has no value. Give it one with LmiProblem.with.");
    }
    return value;
  }

  double product(List<Parameter> scalars) {
    double product = 1;
    for (Parameter parameter : scalars) {
      product *= of(parameter).get(0, 0);
    }
    return product;
  }
}
