package io.github.dualgain.lmi;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.RowSizes;
import io.github.dualgain.solver.internal.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem at its parameters' values, as programs for a back end. They have a block for each
 * inequality, in order, and the equalities are eliminated.
 */
final class Formulation {
  private final List<Lmi> constraints;
  private final List<Lmi> inequalities = new ArrayList<>();

  /** A block for every constraint, equalities too, in the problem's own variables. */
  private final Sdp stated;

  private final @Nullable Equalities equalities;
  private final Sdp closure;
  private @Nullable Units units;

  Formulation(List<Lmi> constraints, Sdp stated) {
    this.constraints = constraints;
    this.stated = stated;
    List<Block> zero = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    for (int c = 0; c < constraints.size(); c++) {
      (constraints.get(c).isEquality() ? zero : blocks).add(stated.blocks().get(c));
    }
    constraints.stream().filter(lmi -> !lmi.isEquality()).forEach(inequalities::add);
    if (zero.isEmpty()) {
      equalities = null;
      closure = stated;
      return;
    }
    Equalities solved = new Equalities(zero, stated.variables(), Units.balanced(stated));
    blocks.replaceAll(solved::reduce);
    if (blocks.isEmpty() || !solved.areConsistent()) {
      // 0 ≥ −1, or else 0 ≥ 1.
      blocks.add(
          Block.diagonal(1).add(Block.CONSTANT, 0, 0, solved.areConsistent() ? -1 : 1).build());
    }
    equalities = solved;
    closure = Sdp.of(solved.reduce(stated.objective()), blocks);
  }

  /** The program with every strict inequality taken as non-strict. */
  Sdp closure() {
    return closure;
  }

  /** The closure's balanced units. */
  synchronized Units units() {
    if (units == null) {
      units = Units.balanced(closure);
    }
    return units;
  }

  boolean hasEqualities() {
    return equalities != null;
  }

  boolean hasStrict() {
    return inequalities.stream().anyMatch(Lmi::isStrict);
  }

  boolean isStrict(int block) {
    return block < inequalities.size() && inequalities.get(block).isStrict();
  }

  /** Whether every positive multiple of a feasible point is feasible. */
  boolean isHomogeneous() {
    return closure.blocks().stream()
        .map(Block::factoredEntries)
        .noneMatch(entries -> entries.count() > 0 && entries.variable(0) == Block.CONSTANT);
  }

  /** The program with each strict F ≻ 0 as F ⪰ diag(margin), given by block and row. */
  Sdp tightened(ToDoubleBiFunction<Integer, Integer> margin) {
    List<Block> blocks = new ArrayList<>(closure.blocks());
    for (int b = 0; b < blocks.size(); b++) {
      if (isStrict(b)) {
        blocks.set(b, rewritten(b, Block.CONSTANT, margin));
      }
    }
    return Sdp.of(closure.objective(), blocks);
  }

  /**
   * A program with no objective that is feasible just where the strict inequalities can hold,
   * however narrowly. Its last variable τ ≥ 1 multiplies F₀, so that a margin of 1 excludes
   * nothing.
   */
  Sdp homogenised() {
    int tau = closure.variables();
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < closure.blocks().size(); b++) {
      blocks.add(rewritten(b, tau, units()::row));
    }
    blocks.add(Block.diagonal(1).add(tau, 0, 0, 1).add(Block.CONSTANT, 0, 0, 1).build());
    return Sdp.of(new double[tau + 1], blocks);
  }

  /** Σ margin · Y's diagonal, over the strict blocks: how far the margins moved the optimum. */
  double marginEffect(ToDoubleBiFunction<Integer, Integer> margin, Solution solution) {
    double effect = 0;
    for (int b = 0; b < inequalities.size(); b++) {
      Block block = closure.blocks().get(b);
      double[] y = isStrict(b) ? solution.dual(b) : new double[0];
      for (int i = 0; y.length > 0 && i < block.size(); i++) {
        effect += margin.applyAsDouble(b, i) * y[BlockMap.place(block, i, i)];
      }
    }
    return effect;
  }

  /** The problem's own variables, for a back end's point. */
  double[] expand(double[] z) {
    return equalities == null ? z : equalities.expand(z);
  }

  /** Whether the equalities hold at x, but for rounding. */
  boolean meetsEqualities(double[] x) {
    if (equalities == null) {
      return true;
    }
    RowSizes sizes = RowSizes.atLeast(Units.balanced(stated), stated, x);
    return IntStream.range(0, constraints.size())
        .filter(c -> constraints.get(c).isEquality())
        .allMatch(c -> sizes.residual(stated, c, x) <= 10 * Elimination.CONSISTENT);
  }

  /** The multipliers of one constraint, laid out as its block's matrices are. */
  double[] dual(int constraint, Solution solution) {
    int before = (int) constraints.subList(0, constraint).stream().filter(Lmi::isEquality).count();
    if (equalities == null || !constraints.get(constraint).isEquality()) {
      return solution.dual(constraint - before);
    }
    double[] remainder = stated.objective();
    for (int c = 0; c < constraints.size(); c++) {
      Block block = stated.blocks().get(c);
      Entries entries = block.entries();
      double[] y = constraints.get(c).isEquality() ? new double[0] : dual(c, solution);
      for (int k = 0; y.length > 0 && k < entries.count(); k++) {
        int i = entries.row(k);
        int j = entries.column(k);
        if (entries.variable(k) != Block.CONSTANT) {
          remainder[entries.variable(k)] -=
              (i == j ? 1 : 2) * entries.value(k) * y[BlockMap.place(block, i, j)];
        }
      }
    }
    return equalities.multipliers(remainder).get(before);
  }

  /**
   * A block with its margins if it is strict, and with −F₀ given to this variable, if it is one.
   */
  private Block rewritten(int b, int constantOwner, ToDoubleBiFunction<Integer, Integer> margin) {
    Block block = closure.blocks().get(b);
    Block.Builder copy =
        block.isDiagonal() ? Block.diagonal(block.size()) : Block.symmetric(block.size());
    for (int f = 0; f < block.factorCount(); f++) {
      copy.addFactor(block.factor(f));
    }
    Entries entries = block.factoredEntries();
    for (int k = 0; k < entries.count(); k++) {
      boolean moved = entries.variable(k) == Block.CONSTANT && constantOwner != Block.CONSTANT;
      copy.add(
          moved ? constantOwner : entries.variable(k),
          entries.row(k),
          entries.column(k),
          moved ? -entries.value(k) : entries.value(k));
    }
    for (int i = 0; isStrict(b) && i < block.size(); i++) {
      copy.add(Block.CONSTANT, i, i, margin.applyAsDouble(b, i));
    }
    return copy.build();
  }
}
