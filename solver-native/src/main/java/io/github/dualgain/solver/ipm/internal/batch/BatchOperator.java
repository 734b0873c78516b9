package io.github.dualgain.solver.ipm.internal.batch;

import io.github.dualgain.solver.ipm.internal.batch.LaneCode.Value;
import io.github.dualgain.solver.ipm.internal.cone.SchurMatrix;
import io.github.dualgain.solver.ipm.internal.cone.Terms;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.Arrays;

/**
 * The linear map x ↦ Σ xᵢFᵢ of a batch, its adjoint, and its part of the Schur matrix.
 *
 * <p>A <em>slot</em> stands for one variable in each lane. A variable that many blocks share has a
 * slot to itself, and each block's other variables fill the slots after those.
 */
final class BatchOperator {
  /** A variable that is in more than one in so many of the blocks counts as shared. */
  private static final int SHARING = 8;

  /** Each slot's variable in each lane; −1 where there is none. */
  private final int[][] variables;

  /** The variables of the shared slots. */
  private final int[] shared;

  /** For each slot and element, its multiple of a bᵀ + b aᵀ, as in {@link Terms}. */
  private final Value[][] coefficients;

  private final BatchShape shape;
  private final Value[] perSlot;
  private final Value[][] perPair;

  BatchOperator(BatchShape shape, Terms[] blocks, int allVariables) {
    this.shape = shape;
    shared = sharedVariables(blocks, allVariables);
    int slots = shared.length;
    for (Terms block : blocks) {
      int own = 0;
      for (int run = 0; run < block.runs(); run++) {
        own += Arrays.binarySearch(shared, block.variables[block.starts[run]]) < 0 ? 1 : 0;
      }
      slots = Math.max(slots, shared.length + own);
    }
    variables = new int[slots][shape.lanes];
    coefficients = new Value[slots][shape.rows.length];
    perSlot = shape.values(slots);
    perPair = new Value[slots][];
    for (int slot = 0; slot < slots; slot++) {
      Arrays.fill(variables[slot], -1);
      Arrays.fill(coefficients[slot], shape.zero);
    }
    int[] elements = new int[shape.size * shape.size];
    double[] shares = new double[elements.length];
    for (int k = 0; k < elements.length; k++) {
      int row = shape.position(k / shape.size);
      int column = shape.position(k % shape.size);
      elements[k] = shape.element(row, column);
      shares[k] = (double) shape.sign(row, column) / shape.parts;
    }
    for (int lane = 0; lane < blocks.length; lane++) {
      fill(lane, blocks[lane], elements, shares);
    }
  }

  private static int[] sharedVariables(Terms[] blocks, int allVariables) {
    int[] uses = new int[allVariables];
    for (Terms block : blocks) {
      for (int run = 0; run < block.runs(); run++) {
        uses[block.variables[block.starts[run]]]++;
      }
    }
    int[] shared = new int[allVariables];
    int count = 0;
    for (int variable = 0; variable < allVariables; variable++) {
      if (uses[variable] > Math.max(1, blocks.length / SHARING)) {
        shared[count++] = variable;
      }
    }
    return Arrays.copyOf(shared, count);
  }

  private void fill(int lane, Terms block, int[] elements, double[] shares) {
    int nextOwn = shared.length;
    for (int run = 0; run < block.runs(); run++) {
      int variable = block.variables[block.starts[run]];
      int found = Arrays.binarySearch(shared, variable);
      int slot = found >= 0 ? found : nextOwn++;
      variables[slot][lane] = variable;
      Value[] row = coefficients[slot];
      for (int t = block.starts[run]; t < block.starts[run + 1]; t++) {
        int place = block.rows[t] * shape.size + block.columns[t];
        if (shares[place] != 0) {
          if (row[elements[place]].sign == 0) {
            row[elements[place]] = shape.value();
          }
          row[elements[place]].lanes[lane] += shares[place] * block.values[t];
        }
      }
    }
  }

  /** How many products {@link #schurCode} has in each lane, roughly. */
  double schurWork() {
    double terms = 0;
    for (Value[] slot : coefficients) {
      for (Value coefficient : slot) {
        terms += coefficient.sign;
      }
    }
    double used = usedElements().length;
    return 2 * shape.parts * used * used + terms * (used / 2 + perSlot.length);
  }

  private int[] usedElements() {
    int[] used = new int[shape.rows.length];
    int count = 0;
    for (int e = 0; e < used.length; e++) {
      boolean any = false;
      for (Value[] slot : coefficients) {
        any |= slot[e].sign != 0;
      }
      if (any) {
        used[count++] = e;
      }
    }
    return Arrays.copyOf(used, count);
  }

  /** The code that writes Σ xᵢFᵢ, after {@link #spread}. */
  LaneCode combineCode(double[][] sum) {
    LaneCode code = new LaneCode(shape);
    for (int e = 0; e < sum.length; e++) {
      for (int slot = 0; slot < perSlot.length; slot++) {
        code.plus(coefficients[slot][e], perSlot[slot]);
      }
      code.store(new Value(sum[e], 1), shape.zero, shape.rows[e] == shape.columns[e] ? 2 : 1);
    }
    return code;
  }

  /** Puts x into the slots. */
  void spread(double[] x) {
    for (int slot = 0; slot < shared.length; slot++) {
      Arrays.fill(perSlot[slot].lanes, 0, shape.lanes, x[shared[slot]]);
    }
    for (int slot = shared.length; slot < perSlot.length; slot++) {
      int[] own = variables[slot];
      for (int lane = 0; lane < own.length; lane++) {
        perSlot[slot].lanes[lane] = own[lane] < 0 ? 0 : x[own[lane]];
      }
    }
  }

  /** The code that finds tr(FᵢW), for {@link #collect}. */
  LaneCode tracesCode(double[][] w) {
    LaneCode code = new LaneCode(shape);
    for (int slot = 0; slot < perSlot.length; slot++) {
      for (int e = 0; e < w.length; e++) {
        code.plus(coefficients[slot][e], new Value(w[e], 1));
      }
      code.store(perSlot[slot], shape.zero, 2 * shape.parts);
    }
    return code;
  }

  /** Adds what the slots hold to their variables' sums. */
  void collect(double[] sums) {
    for (int slot = 0; slot < shared.length; slot++) {
      sums[shared[slot]] += Dense.dot(perSlot[slot].lanes, shape.one.lanes);
    }
    for (int slot = shared.length; slot < perSlot.length; slot++) {
      int[] own = variables[slot];
      for (int lane = 0; lane < own.length; lane++) {
        if (own[lane] >= 0) {
          sums[own[lane]] += perSlot[slot].lanes[lane];
        }
      }
    }
  }

  /**
   * The code that finds tr(Fᵢ P Fⱼ Q) for {@link #collectSchur}, and the diagonal's magnitudes for
   * {@link #collect}. That is FᵀKF with a K that pairs elements, of which one triangle is formed.
   */
  LaneCode schurCode(Value[][] p, Value[][] q) {
    LaneCode code = new LaneCode(shape);
    int[] used = usedElements();
    Value[] kernel = shape.values(used.length);
    Value[][] half = new Value[used.length][];
    for (int e = 0; e < used.length; e++) {
      for (int f = 0; f <= e; f++) {
        pair(code, p, q, used[e], shape.rows[used[f]], shape.columns[used[f]], 1);
        if (shape.parts == 2) {
          int row = shape.rows[used[f]];
          pair(code, p, q, used[e], row ^ 1, shape.columns[used[f]] + 1, row % 2 == 0 ? 1 : -1);
        }
        code.store(kernel[f], shape.zero, f == e ? 0.5 : 1);
      }
      half[e] = shape.values(perSlot.length);
      for (int slot = 0; slot < perSlot.length; slot++) {
        for (int f = 0; f <= e; f++) {
          code.plus(kernel[f], coefficients[slot][used[f]]);
        }
        code.store(half[e][slot]);
      }
    }
    for (int i = 0; i < perSlot.length; i++) {
      perPair[i] = shape.values(i + 1);
      for (int j = 0; j <= i; j++) {
        for (int e = 0; e < used.length; e++) {
          code.plus(coefficients[i][used[e]], half[e][j]);
          code.plus(coefficients[j][used[e]], half[e][i]);
        }
        code.store(perPair[i][j], shape.zero, shape.parts);
      }
    }
    writeMagnitudes(code, p, q, used, kernel);
    return code;
  }

  private void pair(LaneCode code, Value[][] p, Value[][] q, int element, int c, int d, int sign) {
    int a = shape.rows[element];
    int b = shape.columns[element];
    code.plus(p[b][c].times(sign), q[d][a]).plus(p[b][d].times(sign), q[c][a]);
    code.plus(p[a][c].times(sign), q[d][b]).plus(p[a][d].times(sign), q[c][b]);
  }

  private void writeMagnitudes(LaneCode code, Value[][] p, Value[][] q, int[] used, Value[] sizes) {
    for (int e = 0; e < used.length; e++) {
      int a = shape.rows[used[e]];
      int b = shape.columns[used[e]];
      code.plus(p[a][a], q[b][b]).plus(p[b][b], q[a][a]);
      code.store(sizes[e], shape.zero, a == b ? 2 : 1);
    }
    for (int slot = 0; slot < perSlot.length; slot++) {
      for (int e = 0; e < used.length; e++) {
        Value coefficient = coefficients[slot][used[e]];
        if (coefficient.sign != 0) {
          Value square = shape.value();
          for (int lane = 0; lane < shape.lanes; lane++) {
            square.lanes[lane] = coefficient.lanes[lane] * coefficient.lanes[lane];
          }
          code.plus(square, sizes[e]);
        }
      }
      code.store(perSlot[slot], shape.zero, shape.parts);
    }
  }

  /** Adds what the Schur code found. */
  void collectSchur(SchurMatrix schur) {
    for (int i = 0; i < perPair.length; i++) {
      for (int j = 0; j <= i; j++) {
        double[] lanes = perPair[i][j].lanes;
        if (i < shared.length) {
          schur.add(shared[i], shared[j], Dense.dot(lanes, shape.one.lanes));
        } else {
          addLanes(schur, variables[i], variables[j], lanes);
        }
      }
    }
  }

  private static void addLanes(SchurMatrix schur, int[] first, int[] second, double[] lanes) {
    for (int lane = 0; lane < first.length; lane++) {
      if (first[lane] >= 0 && second[lane] >= 0) {
        schur.add(first[lane], second[lane], lanes[lane]);
      }
    }
  }
}
