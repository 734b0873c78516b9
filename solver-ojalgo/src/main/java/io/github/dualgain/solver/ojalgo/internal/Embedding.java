package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Sdp;
import java.util.ArrayList;
import java.util.List;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The scaled program and its dual as one homogeneous system in u = (τ, x), Z ⪰ 0, Y ⪰ 0, κ ≥ 0:
 *
 * <pre>
 * Σ xᵢFᵢ − τF₀ = Z,    tr(FᵢY) = τcᵢ,    c'x − tr(F₀Y) + κ = 0.
 * </pre>
 *
 * <p>A solution with τ &gt; 0 is an optimum times τ. One with κ &gt; 0 is a ray.
 */
final class Embedding<N extends Comparable<N>> {
  final Precision<N> precision;
  final Sdp sdp;
  final List<Piece> pieces;
  final Equilibration scales;
  final List<Constraint<N>> constraints = new ArrayList<>();

  /** The length of u. */
  final int length;

  /** The scaled c, after a zero for τ. */
  final double[] costs;

  private final SparseMap<N> costCoupling;

  Embedding(Precision<N> precision, Sdp sdp) {
    this.precision = precision;
    this.sdp = sdp;
    double[] objective = sdp.objective();
    int variables = objective.length;
    length = variables + 1;
    pieces = Piece.split(sdp);
    scales = new Equilibration(pieces, objective);
    for (int p = 0; p < pieces.size(); p++) {
      int piece = p;
      constraints.add(
          new Constraint<>(precision, pieces.get(p), term -> scales.scaledValue(piece, term)));
    }
    costs = new double[length];
    int[] from = new int[2 * variables];
    int[] to = new int[2 * variables];
    R064Store weights = R064Store.FACTORY.make(2L * variables, 1);
    for (int i = 0; i < variables; i++) {
      costs[i + 1] = objective[i] * scales.matrixScales[i + 1] * scales.costScale;
      from[i] = i + 1;
      weights.data[i] = costs[i + 1];
      to[variables + i] = i + 1;
      weights.data[variables + i] = -costs[i + 1];
    }
    costCoupling = new SparseMap<>(from, to, precision.lift(weights));
  }

  /** The centre of the cones: τ = κ = 1, x = 0 and Z = Y = I. */
  Point<N> start() {
    R064Store u = R064Store.FACTORY.make(length, 1);
    u.data[0] = 1;
    List<PhysicalStore<N>> identities =
        pieces.stream()
            .map(p -> precision.lift(R064Store.FACTORY.makeEye(p.size(), p.size())))
            .toList();
    return new Point<>(precision.lift(u), identities, identities, 1);
  }

  /** The vector of c'x − tr(F₀Y), followed by each tr(FᵢY) − τcᵢ. */
  PhysicalStore<N> dualResidual(PhysicalStore<N> u, List<PhysicalStore<N>> y) {
    PhysicalStore<N> residual = precision.zeros(length, 1);
    precision.scatter(costCoupling, 0, u, residual, 0);
    for (int p = 0; p < y.size(); p++) {
      constraints.get(p).addTraces(y.get(p), residual);
    }
    return residual;
  }

  /** Σ xᵢFᵢ − τF₀ − Z for each piece. */
  List<PhysicalStore<N>> primalResidual(Point<N> point) {
    List<PhysicalStore<N>> residuals = new ArrayList<>();
    for (int p = 0; p < constraints.size(); p++) {
      PhysicalStore<N> residual = constraints.get(p).combine(point.u());
      precision.addMultiple(residual, -1, point.z().get(p));
      residuals.add(residual);
    }
    return residuals;
  }

  /** Whether x / τ satisfies every constraint strictly. */
  boolean isFeasible(Point<N> point) {
    return constraints.stream().allMatch(c -> precision.cholesky(c.combine(point.u())).isPresent());
  }
}
