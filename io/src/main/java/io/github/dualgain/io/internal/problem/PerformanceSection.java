package io.github.dualgain.io.internal.problem;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.Contradiction;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Weights;
import java.util.List;
import java.util.Optional;

/** The keys under {@code performance}. */
public final class PerformanceSection {
  static final List<String> KEYS = List.of("C", "D", "Dw", "gamma", "Qp", "Sp", "Rp");

  private PerformanceSection() {}

  /** Refuses what is wrong whatever the log holds. */
  public static void requireWellFormed(Field section) {
    for (String key : List.of("C", "D", "Dw", "Qp", "Sp", "Rp")) {
      if (section.get(key).isPresent()) {
        section.get(key).matrix();
      }
    }
    Field gamma = section.get("gamma");
    if (gamma.isPresent() && !(gamma.number() > 0)) {
      throw gamma.expected("a positive number");
    }
    if (section.get("D").isPresent() && !section.get("C").isPresent()) {
      throw section.get("C").expected("it beside D, or omit both to weight z by Q and R");
    }
    if (isQuadratic(section) && gamma.isPresent()) {
      throw gamma.fault(
          "performance has both gamma and Qp, Sp or Rp, which are two ways to state the target. Remove one.");
    }
    for (String key : List.of("Qp", "Rp")) {
      if (isQuadratic(section) && !section.get(key).isPresent()) {
        throw section.get(key).expected("both Qp and Rp, or gamma in their place");
      }
    }
  }

  /** The performance at an estimate's sizes. With no C, the weights give the output. */
  public static Performance read(Field section, Weights weights, Estimate estimate) {
    Performance output =
        section.get("C").isPresent()
            ? output(section, estimate)
            : Performance.l2Gain(weights, estimate);
    int rows = output.c().rows();
    Performance specified = isQuadratic(section) ? quadratic(section, output, estimate) : output;
    Optional<Matrix> direct =
        section.get("Dw").optional(field -> sized(field, rows, estimate.outputs()));
    Optional<Double> gamma = section.get("gamma").optional(Field::number);
    return section.check(
        () -> {
          Performance whole = direct.map(specified::withFeedthrough).orElse(specified);
          return gamma.map(whole::withGamma).orElse(whole).fittedTo(estimate);
        });
  }

  /** All but the target. */
  public static JsonObject tree(Performance performance) {
    Optional<Performance.Quadratic> weights = performance.weights();
    return JsonObject.of("C", performance.c())
        .with("D", performance.d())
        .with("Dw", performance.dw())
        .with("Qp", weights.map(Performance.Quadratic::qp))
        .with("Sp", weights.map(Performance.Quadratic::sp))
        .with("Rp", weights.map(Performance.Quadratic::rp));
  }

  /** Reads what {@link #tree} wrote. */
  public static Performance restore(Field section, Field target, Estimate estimate) {
    if (!section.get("C").isPresent()) {
      throw section.get("C").expected("a matrix");
    }
    Performance performance = read(section, Weights.of(1, 1), estimate);
    double gamma = target.number();
    return Contradiction.check(target, () -> performance.withGamma(gamma));
  }

  private static boolean isQuadratic(Field section) {
    return section.get("Qp").isPresent()
        || section.get("Sp").isPresent()
        || section.get("Rp").isPresent();
  }

  private static Performance output(Field section, Estimate estimate) {
    Matrix c =
        estimate.states() == 1 && !section.get("C").isNested()
            ? section.get("C").matrix().transpose()
            : section.get("C").matrix();
    Matrix d = sized(section.get("D"), c.rows(), estimate.inputs());
    return section.check(() -> Performance.l2Gain(c, d));
  }

  private static Performance quadratic(Field section, Performance output, Estimate estimate) {
    int rows = output.c().rows();
    int r = estimate.outputs();
    Matrix qp = weight(section.get("Qp"), r);
    Matrix rp = weight(section.get("Rp"), rows);
    Field cross = section.get("Sp");
    Matrix sp = r == rows && cross.isPresent() ? weight(cross, r) : sized(cross, r, rows);
    return section.check(() -> Performance.quadratic(output.c(), output.d(), qp, sp, rp));
  }

  /** A number, a diagonal or a matrix. */
  private static Matrix weight(Field field, int size) {
    return field.isList() ? field.square() : Matrix.identity(size).times(field.number());
  }

  /** No value, or a plain 0, is zero at the wanted size. Any other size is refused later. */
  private static Matrix sized(Field field, int rows, int columns) {
    boolean zero = !field.isPresent() || (!field.isList() && field.number() == 0);
    return zero ? Matrix.zeros(rows, columns) : field.matrixWithRows(rows);
  }
}
