package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.ipm.internal.cone.Terms;
import java.util.Arrays;

/**
 * Units in which the program's entries are near 1 (Ruiz's method), and the start that they suggest.
 *
 * <p>The HKM direction does not depend on the units of rows and variables. So scaling the data
 * comes to the same as scaling the starting point, and the data can stay exactly as the caller gave
 * it.
 */
final class Equilibration {
  /** The multiples of the identity, in the scaled units, at which Z and Y start. */
  enum Start {
    /** Saves about a quarter of the iterations to a rough answer. */
    NEAR(5, 1),
    /**
     * Lets the residuals vanish well before the gap, which degenerate programs need for their last
     * digits.
     */
    FAR(20, 100);

    private final double slack;
    private final double dual;

    Start(double slack, double dual) {
      this.slack = slack;
      this.dual = dual;
    }
  }

  private static final int PASSES = 3;

  /** The size of xᵢ that changes the scaled constraints by about 1. */
  final double[] variableUnits;

  /** The largest entry of the scaled F₀. */
  final double constantSize;

  /** The largest entry of the scaled c. */
  final double costSize;

  private final Program program;
  private final double[][] rowScales;

  /** The program's own units. */
  private Equilibration(Program program) {
    this.program = program;
    rowScales = ones(program);
    variableUnits = new double[program.x.length];
    Arrays.fill(variableUnits, 1);
    constantSize = 1;
    costSize = 1;
  }

  private Equilibration(Program program, double[][] rowScales) {
    this.program = program;
    this.rowScales = rowScales;
    variableUnits = new double[program.x.length];
    Arrays.fill(variableUnits, 1);
    scaleVariables();
    for (int pass = 0; pass < PASSES; pass++) {
      for (int b = 0; b < rowScales.length; b++) {
        scaleRows(program.terms[b], rowScales[b]);
      }
      scaleVariables();
    }
    double constant = 0;
    for (int b = 0; b < rowScales.length; b++) {
      for (Terms.Constant entry : program.terms[b].constants) {
        double scale = rowScales[b][entry.row()] * rowScales[b][entry.column()];
        constant = Math.max(constant, Math.abs(entry.value()) * scale);
      }
    }
    constantSize = constant > 0 ? constant : 1;
    double cost = 0;
    for (int i = 0; i < variableUnits.length; i++) {
      cost = Math.max(cost, Math.abs(program.cost[i]) * variableUnits[i]);
    }
    costSize = cost > 0 ? cost : 1;
  }

  /** Units near those that the rows came in. */
  static Equilibration ofGivenRows(Program program) {
    return new Equilibration(program, ones(program));
  }

  /** For a program whose solution is known to have a size of about 1 in every row. */
  static Equilibration ofUnitSizes(Program program) {
    return new Equilibration(program);
  }

  private static double[][] ones(Program program) {
    double[][] rowScales = new double[program.terms.length][];
    for (int b = 0; b < rowScales.length; b++) {
      rowScales[b] = new double[program.terms[b].width()];
      Arrays.fill(rowScales[b], 1);
    }
    return rowScales;
  }

  /** Units that hardly depend on those that the rows came in. */
  static Equilibration ofBalancedRows(Program program) {
    return new Equilibration(program, GeometricScaling.rowScales(program));
  }

  /** Moves the program to x = 0, with Z and Y multiples of the identity in the scaled units. */
  void start(Start start) {
    Arrays.fill(program.x, 0);
    for (int b = 0; b < rowScales.length; b++) {
      double[] slack = new double[program.terms[b].size];
      double[] dual = new double[slack.length];
      for (int i = 0; i < slack.length; i++) {
        double square = rowScales[b][i] * rowScales[b][i];
        slack[i] = start.slack * constantSize / square;
        dual[i] = start.dual * costSize * square;
      }
      program.start(b, slack, dual);
    }
  }

  private void scaleVariables() {
    double[] largest = new double[variableUnits.length];
    for (int b = 0; b < rowScales.length; b++) {
      Terms terms = program.terms[b];
      double[] scales = rowScales[b];
      for (int f = 0; f < terms.factors.length; f++) {
        double scale = 0;
        for (int i = 0; i < terms.size; i++) {
          scale = Math.max(scale, Math.abs(terms.factors[f][i]) * scales[i]);
        }
        scales[terms.size + f] = scale;
      }
      for (int t = 0; t < terms.values.length; t++) {
        int variable = terms.variables[t];
        largest[variable] = Math.max(largest[variable], magnitude(terms, t, scales));
      }
    }
    for (int i = 0; i < largest.length; i++) {
      variableUnits[i] = largest[i] > 0 ? 1 / largest[i] : 1;
    }
  }

  private void scaleRows(Terms terms, double[] scales) {
    double[] largest = new double[scales.length];
    for (int t = 0; t < terms.values.length; t++) {
      double entry = magnitude(terms, t, scales) * variableUnits[terms.variables[t]];
      largest[terms.rows[t]] = Math.max(largest[terms.rows[t]], entry);
      largest[terms.columns[t]] = Math.max(largest[terms.columns[t]], entry);
    }
    for (int f = terms.size; f < scales.length; f++) {
      for (int i = 0; scales[f] > 0 && i < terms.size; i++) {
        double share = Math.abs(terms.factors[f - terms.size][i]) * scales[i] / scales[f];
        largest[i] = Math.max(largest[i], share * largest[f]);
      }
    }
    for (int i = 0; i < terms.size; i++) {
      scales[i] /= largest[i] > 0 ? Math.sqrt(largest[i]) : 1;
    }
  }

  private static double magnitude(Terms terms, int t, double[] scales) {
    return terms.magnitude(t) * scales[terms.rows[t]] * scales[terms.columns[t]];
  }
}
