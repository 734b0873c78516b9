package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An SDP in the solver's own form and order of variables and rows, together with the current
 * iterate.
 */
final class Program {
  final double[] cost;
  final double[] x;
  final Cone[] cones;

  /** The terms of each block. */
  final Terms[] terms;

  /** The number of rows in all cones. */
  final int order;

  final VariableOrder variables;

  /** The cone that holds each block. */
  private final int[] homes;

  /** Each block's number within its cone. */
  private final int[] members;

  Program(Sdp sdp) {
    List<Block> blocks = sdp.blocks();
    terms = new Terms[blocks.size()];
    List<Integer> linear = new ArrayList<>();
    int rows = 0;
    for (int b = 0; b < terms.length; b++) {
      terms[b] = Terms.of(blocks.get(b));
      rows += terms[b].size;
      if (LinearCone.suits(blocks.get(b))) {
        linear.add(b);
      }
    }
    order = rows;
    Map<Integer, List<Integer>> groups = Batching.groups(blocks, terms);
    variables = new VariableOrder(sdp.variables(), blocks, terms);
    cost = new double[sdp.variables()];
    x = new double[cost.length];
    double[] objective = sdp.objective();
    for (int i = 0; i < cost.length; i++) {
      cost[variables.positions[i]] = objective[i];
    }
    for (int b = 0; b < terms.length; b++) {
      terms[b] = terms[b].renamed(variables.positions);
    }
    homes = new int[terms.length];
    members = new int[terms.length];
    cones = makeCones(linear, groups);
  }

  private Cone[] makeCones(List<Integer> linear, Map<Integer, List<Integer>> groups) {
    Arrays.fill(homes, -1);
    List<Cone> made = new ArrayList<>();
    if (!linear.isEmpty()) {
      house(linear, new LinearCone(termsOf(linear)), made);
    }
    for (Map.Entry<Integer, List<Integer>> group : groups.entrySet()) {
      Optional<Cone> batch = Batching.cone(termsOf(group.getValue()), group.getKey() < 0, x.length);
      if (batch.isPresent()) {
        house(group.getValue(), batch.get(), made);
      }
    }
    for (int b = 0; b < terms.length; b++) {
      if (homes[b] < 0) {
        Terms compressed = LowRank.compress(terms[b]);
        int[] rowPositions = RowOrder.positions(compressed);
        terms[b] = compressed.withRowsAt(rowPositions).sorted(BlockSchur.LONG_RUN);
        house(List.of(b), new MatrixCone(terms[b], rowPositions), made);
      }
    }
    return made.toArray(new Cone[0]);
  }

  private Terms[] termsOf(List<Integer> blocks) {
    Terms[] chosen = new Terms[blocks.size()];
    for (int k = 0; k < chosen.length; k++) {
      chosen[k] = terms[blocks.get(k)];
    }
    return chosen;
  }

  private void house(List<Integer> blocks, Cone cone, List<Cone> made) {
    for (int k = 0; k < blocks.size(); k++) {
      homes[blocks.get(k)] = made.size();
      members[blocks.get(k)] = k;
    }
    made.add(cone);
  }

  /** Sets one block's Z and Y to diagonal matrices. */
  void start(int block, double[] slack, double[] dual) {
    cones[homes[block]].start(members[block], slack, dual);
  }

  /** The same, from diagonals in the caller's order of rows. */
  void startInGivenOrder(int block, double[] slack, double[] dual) {
    Cone cone = cones[homes[block]];
    start(block, cone.inOwnOrder(slack), cone.inOwnOrder(dual));
  }

  /** The caller's blocks, from a point of each cone. */
  double[][] unpack(double[][][] points) {
    double[][] blocks = new double[terms.length][];
    for (int b = 0; b < blocks.length; b++) {
      blocks[b] = cones[homes[b]].unpack(members[b], points[homes[b]]);
    }
    return blocks;
  }

  /** Sets Y = 0, from where no step is possible. */
  void clearDual() {
    for (Cone cone : cones) {
      Dense.clear(cone.dual().point());
    }
  }

  /** tr(F₀ dY). */
  double dualObjectiveSlope() {
    double slope = 0;
    for (Cone cone : cones) {
      slope += cone.inner(cone.constant(), cone.dual().step());
    }
    return slope;
  }

  /** Whether x itself satisfies every constraint strictly, as of the last residual. */
  boolean isFeasible() {
    for (Cone cone : cones) {
      if (!cone.isFeasible()) {
        return false;
      }
    }
    return true;
  }
}
