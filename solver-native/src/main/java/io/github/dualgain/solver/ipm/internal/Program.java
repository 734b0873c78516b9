package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.ipm.internal.batch.Batching;
import io.github.dualgain.solver.ipm.internal.cone.BlockSchur;
import io.github.dualgain.solver.ipm.internal.cone.Cone;
import io.github.dualgain.solver.ipm.internal.cone.LinearCone;
import io.github.dualgain.solver.ipm.internal.cone.LowRank;
import io.github.dualgain.solver.ipm.internal.cone.MatrixCone;
import io.github.dualgain.solver.ipm.internal.cone.RowOrder;
import io.github.dualgain.solver.ipm.internal.cone.Terms;
import io.github.dualgain.solver.ipm.internal.cone.VariableOrder;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.Sparsity;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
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
  /** From this sum of the cubes of the blocks' sizes, the cones are work for several threads. */
  private static final double LARGE_WORK = 3e5;

  private static final int MOST_APART = 100;

  /** What is done to each cone. */
  interface Task {
    /** Does it, and may add to a sum for each variable. */
    void apply(Cone cone, double[] sums);
  }

  final Team team;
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

  /** Each cone's own sums, if the cones are worked apart. */
  private final double[][] shares;

  Program(Sdp sdp, Team helpers) {
    List<Block> blocks = sdp.blocks();
    terms = new Terms[blocks.size()];
    List<Integer> linear = new ArrayList<>();
    int rows = 0;
    double work = 0;
    for (int b = 0; b < terms.length; b++) {
      terms[b] = Terms.of(blocks.get(b));
      rows += terms[b].size;
      if (LinearCone.suits(blocks.get(b))) {
        linear.add(b);
      } else {
        work += (double) terms[b].size * terms[b].size * terms[b].size;
      }
    }
    order = rows;
    team = work < LARGE_WORK && sdp.variables() < Sparsity.LARGE ? Team.ALONE : helpers;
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
    boolean apart = work >= LARGE_WORK && cones.length > 1 && cones.length <= MOST_APART;
    shares = Dense.zeros(apart ? cones.length : 0, x.length);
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
    // The largest cone goes first, so that the others fill the time that it takes.
    long[] keys = new long[terms.length];
    for (int b = 0; b < keys.length; b++) {
      keys[b] = (long) -terms[b].size << Integer.SIZE | b;
    }
    Arrays.sort(keys);
    for (long key : keys) {
      int b = (int) key;
      if (homes[b] < 0) {
        Terms compressed = LowRank.compress(terms[b]);
        int[] rowPositions = RowOrder.positions(compressed);
        terms[b] = compressed.withRowsAt(rowPositions).sorted(BlockSchur.LONG_RUN);
        house(List.of(b), new MatrixCone(terms[b], rowPositions, variables.columns, team), made);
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

  /** Applies a task to every cone. Their sums are added in one order, however many threads work. */
  void forEachCone(double[] sums, Task task) {
    if (shares.length == 0) {
      for (Cone cone : cones) {
        task.apply(cone, sums);
      }
      return;
    }
    Dense.clear(shares);
    team.run(cones.length, c -> task.apply(cones[c], shares[c]));
    for (double[] share : shares) {
      Dense.add(1, share, sums, 0, sums.length);
    }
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
