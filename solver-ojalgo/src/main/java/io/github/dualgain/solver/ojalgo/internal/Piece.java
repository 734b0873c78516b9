package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import java.util.ArrayList;
import java.util.List;

/**
 * A symmetric block, or one row of a diagonal block, as the inequality Σ uᵢBᵢ ⪰ 0. Here u = (τ, x)
 * and B = (−F₀, F₁, F₂, …).
 *
 * @param block the block that it comes from
 * @param offset where its elements start in that block's array
 * @param size its number of rows
 * @param terms its upper triangle, in order of the matrices
 */
record Piece(int block, int offset, int size, List<Term> terms) {
  /** The value of one Bᵢ at (row, column) and at its mirror. */
  record Term(int matrix, int row, int column, double value) {}

  static List<Piece> split(Sdp sdp) {
    List<Piece> pieces = new ArrayList<>();
    for (int b = 0; b < sdp.blocks().size(); b++) {
      Block block = sdp.blocks().get(b);
      int first = pieces.size();
      for (int row = 0; row < (block.isDiagonal() ? block.size() : 1); row++) {
        pieces.add(new Piece(b, row, block.isDiagonal() ? 1 : block.size(), new ArrayList<>()));
      }
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int shift = block.isDiagonal() ? entries.row(k) : 0;
        double value = entries.variable(k) == Block.CONSTANT ? -entries.value(k) : entries.value(k);
        pieces
            .get(first + shift)
            .terms()
            .add(
                new Term(
                    entries.variable(k) + 1,
                    entries.row(k) - shift,
                    entries.column(k) - shift,
                    value));
      }
    }
    return pieces;
  }
}
