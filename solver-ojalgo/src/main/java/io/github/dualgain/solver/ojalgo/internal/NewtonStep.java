package io.github.dualgain.solver.ojalgo.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * One predictor-corrector step on the {@link Embedding}.
 *
 * <p>Each direction is one that keeps τ, plus a multiple of one that changes it. Both are built so
 * that the primal equation holds, and are then refined on the dual equation itself.
 */
final class NewtonStep<N extends Comparable<N>> {
  private static final int MOST_REFINEMENTS = 12;

  /** A longer one would follow rounding noise along dependent variables. */
  private static final double LONGEST_REFINEMENT = 1e6;

  private static final double SHORTEST_STEP = 1e-6;

  private final Embedding<N> embedding;
  private final Precision<N> precision;
  private final Assessment<N> now;
  private final Point<N> point;
  private final Budget budget;
  private final List<Scaling<N>> scalings = new ArrayList<>();
  private final List<R064Store> scaledResiduals = new ArrayList<>();
  private final double enough;
  private final Direction<N> alongTau;
  private final double pivot;
  private UnaryOperator<PhysicalStore<N>> schur;

  NewtonStep(Embedding<N> embedding, Assessment<N> now, StepSolver solver, Budget budget) {
    this.embedding = embedding;
    this.now = now;
    this.budget = budget;
    precision = embedding.precision;
    point = now.point;
    for (int p = 0; p < point.z().size(); p++) {
      budget.check();
      scalings.add(new Scaling<>(precision, point.z().get(p), point.y().get(p)));
      scaledResiduals.add(Precision.round(scalings.get(p).scale(now.primalResidual.get(p))));
    }
    schur =
        solver == StepSolver.CONVEX
            ? new QuadraticProgram<>(embedding, scalings, budget)::solve
            : new SchurSystem<>(embedding, scalings, now.merit, budget)::solve;
    enough = 1e-2 * size(now.dualResidual);
    alongTau = solver == StepSolver.CONVEX ? changingTau() : changingTauAccurately();
    pivot = point.kappa() + alongTau.scaledProduct(alongTau) / point.tau();
  }

  /** The next iterate, or a {@link Halt}. */
  Point<N> take() {
    double product = point.tau() * point.kappa();
    double degree = 1 + embedding.pieces.stream().mapToInt(Piece::size).sum();
    double mu = (product + scalings.stream().mapToDouble(Scaling::complementarity).sum()) / degree;
    Move<N> predictor = move(1, scalings.stream().map(s -> s.lambda(-1)).toList(), -product);
    double reach = Math.min(1, longestStep(predictor));
    double centring = Math.pow(1 - reach, 3);
    List<R064Store> sums = new ArrayList<>();
    for (int p = 0; p < scalings.size(); p++) {
      Direction<N> first = predictor.direction();
      sums.add(
          scalings.get(p).correction(centring * mu, first.scaledZ.get(p), first.scaledY.get(p)));
    }
    Move<N> corrector =
        move(1 - centring, sums, centring * mu - product - predictor.tau() * predictor.kappa());
    double longest = longestStep(corrector);
    double length = Math.min(1, (0.9 + 0.09 * Math.min(reach, longest)) * longest);
    if (!(length > SHORTEST_STEP)) {
      throw Halt.stalled();
    }
    return moved(corrector.direction(), length, point.kappa() + length * corrector.kappa());
  }

  /**
   * The nearest point without residuals, whose Z or Y need not be definite. The iterates themselves
   * become feasible only in the limit.
   */
  Point<N> projection() {
    Direction<N> direction = keepingTau(1, scalings.stream().map(s -> s.lambda(0)).toList());
    return moved(direction, 1, point.kappa());
  }

  private Point<N> moved(Direction<N> direction, double length, double kappa) {
    List<PhysicalStore<N>> z = new ArrayList<>();
    List<PhysicalStore<N>> y = new ArrayList<>();
    for (int p = 0; p < scalings.size(); p++) {
      z.add(plus(point.z().get(p), length, direction.z.get(p)));
      y.add(plus(point.y().get(p), length, direction.y.get(p)));
    }
    return new Point<>(plus(point.u(), length, direction.u), z, y, kappa);
  }

  /**
   * The direction that removes this share of the residuals, with these sums of the scaled changes
   * of Z and Y, and this value of κ dτ + τ dκ.
   */
  private Move<N> move(double share, List<R064Store> sums, double productChange) {
    Direction<N> direction = keepingTau(share, sums);
    // Weighing all the equations by u, and not taking the gap's alone, cancels what refining left.
    double gap =
        precision.innerProduct(alongTau.u, error(direction, share)) / point.tau()
            + share * point.kappa();
    double growth = (gap + productChange / point.tau()) / pivot;
    direction.addMultiple(precision, growth, alongTau);
    return new Move<>(
        direction, growth * point.tau(), productChange / point.tau() - growth * point.kappa());
  }

  /** Turns to the costly factorisation for this step, if that is needed and it helps. */
  private Direction<N> changingTauAccurately() {
    Direction<N> first = changingTau();
    double error = size(error(first, 0));
    if (error <= enough || !RootSystem.suits(embedding)) {
      return first;
    }
    UnaryOperator<PhysicalStore<N>> cheap = schur;
    schur = new RootSystem<>(embedding, scalings, budget)::solve;
    Direction<N> second = changingTau();
    if (size(error(second, 0)) < error / 2) {
      return second;
    }
    schur = cheap;
    return first;
  }

  private Direction<N> changingTau() {
    Direction<N> direction = new Direction<>(precision.copy(point.u()));
    for (int p = 0; p < scalings.size(); p++) {
      R064Store scaledZ = scalings.get(p).lambda(1);
      scaledResiduals.get(p).axpy(1, scaledZ);
      append(
          direction,
          embedding.constraints.get(p).combine(point.u()),
          scaledZ,
          scalings.get(p).lambda(0));
    }
    refine(direction, 0);
    return direction;
  }

  private Direction<N> keepingTau(double share, List<R064Store> sums) {
    Direction<N> direction = new Direction<>(precision.zeros(embedding.length, 1));
    for (int p = 0; p < scalings.size(); p++) {
      int size = embedding.constraints.get(p).size;
      R064Store scaledZ = scalings.get(p).lambda(0);
      scaledResiduals.get(p).axpy(share, scaledZ);
      append(
          direction,
          plus(precision.zeros(size, size), share, now.primalResidual.get(p)),
          scaledZ,
          sums.get(p));
    }
    refine(direction, share);
    return direction;
  }

  private void append(
      Direction<N> direction, PhysicalStore<N> z, R064Store scaledZ, R064Store sum) {
    budget.check();
    R064Store scaledY = sum.copy();
    scaledZ.axpy(-1, scaledY);
    direction.append(
        z, scalings.get(direction.z.size()).unscale(precision.lift(scaledY)), scaledZ, scaledY);
  }

  /**
   * Changes x until the dual equation holds. Near the optimum the factored Schur matrix is only
   * good as a preconditioner, for conjugate directions.
   */
  private void refine(Direction<N> direction, double share) {
    direction.addMultiple(precision, 1, changeOfX(schur.apply(error(direction, share))));
    PhysicalStore<N> error = error(direction, share);
    List<Direction<N>> searched = new ArrayList<>();
    while (size(error) > enough && searched.size() < MOST_REFINEMENTS) {
      Direction<N> change = changeOfX(schur.apply(error));
      for (Direction<N> earlier : searched) {
        change.addMultiple(
            precision, -change.scaledProduct(earlier) / earlier.scaledProduct(earlier), earlier);
      }
      double length = precision.innerProduct(change.u, error) / change.scaledProduct(change);
      if (!(Math.abs(length) < LONGEST_REFINEMENT)) {
        break;
      }
      direction.addMultiple(precision, length, change);
      error = error(direction, share);
      searched.add(change);
    }
  }

  private PhysicalStore<N> error(Direction<N> direction, double share) {
    return plus(embedding.dualResidual(direction.u, direction.y), share, now.dualResidual);
  }

  /** What follows from a change of x: dZ = Σ dxᵢFᵢ and dY = −W dZ W. */
  private Direction<N> changeOfX(PhysicalStore<N> u) {
    Direction<N> change = new Direction<>(u);
    for (int p = 0; p < scalings.size(); p++) {
      budget.check();
      PhysicalStore<N> z = embedding.constraints.get(p).combine(u);
      PhysicalStore<N> scaledZ = scalings.get(p).scale(z);
      PhysicalStore<N> scaledY = plus(precision.zeros(z.getRowDim(), z.getColDim()), -1, scaledZ);
      change.append(
          z, scalings.get(p).unscale(scaledY), Precision.round(scaledZ), Precision.round(scaledY));
    }
    return change;
  }

  private double longestStep(Move<N> move) {
    double steepness =
        Math.max(0, Math.max(-move.tau() / point.tau(), -move.kappa() / point.kappa()));
    for (int p = 0; p < scalings.size(); p++) {
      steepness = Math.max(steepness, scalings.get(p).steepness(move.direction().scaledZ.get(p)));
      steepness = Math.max(steepness, scalings.get(p).steepness(move.direction().scaledY.get(p)));
    }
    return 1 / steepness;
  }

  /** The largest residual of the dual equations, which leaves out the gap. */
  private double size(PhysicalStore<N> residual) {
    double size = 0;
    for (int i = 1; i < embedding.length; i++) {
      size = Math.max(size, Math.abs(residual.doubleValue(i)));
    }
    return size;
  }

  private PhysicalStore<N> plus(PhysicalStore<N> start, double factor, PhysicalStore<N> change) {
    PhysicalStore<N> sum = precision.copy(start);
    precision.addMultiple(sum, factor, change);
    return sum;
  }

  /** A direction with its changes of τ and κ. */
  private record Move<N extends Comparable<N>>(Direction<N> direction, double tau, double kappa) {}
}
