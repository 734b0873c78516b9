package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Stop;
import java.util.List;
import org.ojalgo.matrix.store.PhysicalStore;

/** The way back from an iterate to the caller's blocks and units. */
final class Answer<N extends Comparable<N>> {
  private final Embedding<N> embedding;
  private final Point<N> point;
  private final Equilibration scales;

  Answer(Embedding<N> embedding, Point<N> point) {
    this.embedding = embedding;
    this.point = point;
    scales = embedding.scales;
  }

  Attempt toAttempt(Stop stop, int iterations) {
    double[][] u = embedding.precision.parts(point.u(), point.u().get(0));
    double[][] x = new double[u.length][embedding.length - 1];
    for (int part = 0; part < u.length; part++) {
      for (int i = 1; i < embedding.length; i++) {
        x[part][i - 1] = u[part][i] * scales.matrixScales[i] / scales.matrixScales[0];
      }
    }
    double[][][] y = blocks(point.y(), u.length, true);
    Attempt attempt = Attempt.of(stop, x[0], y[0], iterations);
    return u.length > 1
        ? attempt.withLowParts(x[1], y[1])
        : attempt.withSlack(blocks(point.z(), 1, false)[0]);
  }

  /** For each part of the numbers, the blocks of Y or of Z. */
  private double[][][] blocks(List<PhysicalStore<N>> matrices, int parts, boolean dual) {
    double[][][] blocks = new double[parts][][];
    for (int part = 0; part < parts; part++) {
      blocks[part] =
          embedding.sdp.blocks().stream()
              .map(
                  block ->
                      new double[block.isDiagonal() ? block.size() : block.size() * block.size()])
              .toArray(double[][]::new);
    }
    for (int p = 0; p < matrices.size(); p++) {
      Piece piece = embedding.pieces.get(p);
      double[][] scaled = embedding.precision.parts(matrices.get(p), point.u().get(0));
      double[] rows = scales.rowScales[p];
      for (int k = 0; k < scaled[0].length; k++) {
        double both = rows[k / rows.length] * rows[k % rows.length];
        double unit = dual ? both / scales.costScale : 1 / both / scales.matrixScales[0];
        for (int part = 0; part < parts; part++) {
          blocks[part][piece.block()][piece.offset() + k] = scaled[part][k] * unit;
        }
      }
    }
    return blocks;
  }
}
