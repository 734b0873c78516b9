package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.RowUpdate;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Adds one block's tr(Fᵢ Z⁻¹ Fⱼ Y) to the upper triangle of the Schur matrix.
 *
 * <p>With Fᵢ = V Cᵢ Vᵀ that is tr(Cⱼ P Cᵢ Q), where P = VᵀZ⁻¹V and Q = VᵀYV. Each pair of variables
 * is formed once, by the earlier run, so threads never write to the same entry.
 */
public final class BlockSchur {
  /** Variables with more terms than this come first, so that the others never visit their terms. */
  public static final int LONG_RUN = 8;

  /** So many long runs make a job for one thread. */
  private static final int RUNS_IN_A_JOB = 8;

  private final Terms terms;
  private final int longRuns;
  private final double[][] liftedInverse;
  private final double[][] liftedDual;
  private final RowUpdate update;

  /** Where each term's variable stands in a row of the Schur matrix. */
  private final int[] places;

  private final Queue<SchurRows> idle = new ConcurrentLinkedQueue<>();
  private double[][] p = {};
  private double[][] q = {};

  /** For terms that are sorted by {@link #LONG_RUN}, and these columns of the Schur matrix. */
  public BlockSchur(Terms terms, int[] columns) {
    this.terms = terms;
    int lifted = terms.factors.length == 0 ? 0 : terms.width();
    liftedInverse = Dense.zeros(lifted, lifted);
    liftedDual = Dense.zeros(lifted, lifted);
    update = new RowUpdate(terms.size);
    places = new int[terms.values.length];
    for (int t = 0; t < places.length; t++) {
      places[t] = columns[terms.variables[t]];
    }
    int run = 0;
    while (run < terms.runs() && terms.starts[run + 1] - terms.starts[run] > LONG_RUN) {
      run++;
    }
    longRuns = run;
  }

  /** Takes Z⁻¹ and Y, which must stay as they are until the block's part has been added. */
  public void prepare(double[][] inverse, double[][] dual) {
    p = lift(inverse, liftedInverse);
    q = lift(dual, liftedDual);
  }

  /** Adds what the short runs put into a range of rows. */
  public void addRows(SchurMatrix schur, int from, int to) {
    SchurRows workspace = workspace();
    for (int run = longRuns; run < terms.runs(); run++) {
      int variable = terms.variables[terms.starts[run]];
      if (from <= variable && variable < to) {
        workspace.add(run, p, q, schur.rows[variable]);
      }
    }
    idle.add(workspace);
  }

  /** Adds the long runs, whose entries can be in any row. */
  public void addRest(SchurMatrix schur, Team team) {
    if (team.hasHelpers()) {
      team.run(
          (longRuns + RUNS_IN_A_JOB - 1) / RUNS_IN_A_JOB,
          job ->
              addLong(schur, job * RUNS_IN_A_JOB, Math.min(longRuns, (job + 1) * RUNS_IN_A_JOB)));
    } else if (longRuns > 0) {
      addLong(schur, 0, longRuns);
    }
  }

  private void addLong(SchurMatrix schur, int firstRun, int endRun) {
    SchurRows workspace = workspace();
    double[] row = new double[schur.rows.length];
    for (int run = firstRun; run < endRun; run++) {
      workspace.add(run, p, q, row);
      for (int later = run; later < terms.runs(); later++) {
        int first = terms.starts[later];
        schur.add(terms.variables[terms.starts[run]], terms.variables[first], row[places[first]]);
        row[places[first]] = 0;
      }
    }
    idle.add(workspace);
  }

  private SchurRows workspace() {
    SchurRows workspace = idle.poll();
    return workspace == null ? new SchurRows(terms, places) : workspace;
  }

  /** Adds to each variable's magnitude the size of the products that its diagonal entry sums. */
  void addMagnitudes(double[] magnitudes) {
    double[] u = diagonalMagnitudes(p);
    double[] v = diagonalMagnitudes(q);
    for (int t = 0; t < terms.values.length; t++) {
      int a = terms.rows[t];
      int b = terms.columns[t];
      magnitudes[terms.variables[t]] +=
          terms.values[t] * terms.values[t] * (u[a] * v[b] + u[b] * v[a]) * (a == b ? 2 : 1);
    }
  }

  /** The diagonal of Vᵀ diag(W) V. */
  private double[] diagonalMagnitudes(double[][] w) {
    double[] diagonal = new double[terms.width()];
    for (int i = 0; i < terms.size; i++) {
      diagonal[i] = w[i][i];
      for (int f = 0; f < terms.factors.length; f++) {
        diagonal[terms.size + f] += terms.factors[f][i] * terms.factors[f][i] * w[i][i];
      }
    }
    return diagonal;
  }

  /** VᵀWV. */
  private double[][] lift(double[][] w, double[][] result) {
    int size = terms.size;
    int width = terms.width();
    if (width == size) {
      return w;
    }
    double[][] border = Arrays.copyOfRange(result, size, width);
    Dense.multiply(terms.factors, w, border, update);
    for (int i = 0; i < size; i++) {
      System.arraycopy(w[i], 0, result[i], 0, size);
      for (int f = size; f < width; f++) {
        result[i][f] = result[f][i];
      }
    }
    Dense.addProduct(terms.factors, result, border, size, width, update);
    return result;
  }
}
