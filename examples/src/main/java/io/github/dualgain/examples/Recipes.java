package io.github.dualgain.examples;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Blocks.row;
import static io.github.dualgain.lmi.Expression.constant;
import static io.github.dualgain.lmi.Expression.identity;
import static io.github.dualgain.lmi.Expression.kronecker;
import static io.github.dualgain.lmi.Expression.product;

import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.ComplexExpression;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Parameter;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.solver.Solver;
import java.util.List;

/** Textbook LMI problems, as the manual's page of recipes prints and explains them. */
final class Recipes {
  private final Solver solver;

  Recipes(Solver solver) {
    this.solver = solver;
  }

  /** A Lyapunov equation. */
  Matrix lyapunovEquation(Matrix a) {
    Variable p = Variable.symmetric("P", a.rows());
    Lmi equation =
        Lmi.equal("Lyapunov", p.times(a).plusTranspose(), identity(a.rows()).times(-1e6));
    return LmiProblem.feasibility()
        .subjectTo(equation, Lmi.positiveDefinite("P", p))
        .solve(solver)
        .value(p);
  }

  /** The H∞ norm. */
  double hInfinityNorm(Matrix a, Matrix b, Matrix c) {
    Variable p = Variable.symmetric("P", a.rows());
    Variable gamma = Variable.scalar("γ");
    Lmi lemma =
        Lmi.negativeDefinite(
            "bounded real",
            lowerTriangle(
                blocks(p.times(a).plusTranspose()),
                blocks(product(b.transpose(), p), gamma.times(identity(b.columns())).negate()),
                blocks(c, ZERO, gamma.times(identity(c.rows())).negate())));
    return LmiProblem.minimise(gamma)
        .subjectTo(lemma, Lmi.positiveDefinite("P", p))
        .solve(solver)
        .objective();
  }

  /** H∞ state feedback. */
  Matrix hInfinityGain(Matrix a, Matrix b, Matrix e, Matrix c, Matrix d) {
    Variable x = Variable.symmetric("X", a.rows());
    Variable y = Variable.full("Y", b.columns(), a.columns());
    Variable gamma = Variable.scalar("γ");
    List<Lmi> design =
        List.of(
            Lmi.positiveDefinite("X", x),
            Lmi.negativeDefinite(
                "H∞",
                lowerTriangle(
                    blocks(product(a, x).plus(product(b, y)).plusTranspose()),
                    blocks(e.transpose(), gamma.times(identity(e.columns())).negate()),
                    blocks(
                        product(c, x).plus(product(d, y)),
                        ZERO,
                        gamma.times(identity(c.rows())).negate()))));
    double least = LmiProblem.minimise(gamma).subjectTo(design).solve(solver).objective();
    LmiSolution near =
        LmiProblem.feasibility()
            .subjectTo(design)
            .subjectTo(Lmi.equal("level", gamma, 1.01 * least))
            .solve(solver);
    return near.value(y).times(near.value(x).inverse());
  }

  /** H2 state feedback. */
  Matrix h2Gain(Matrix a, Matrix b, Matrix e, Matrix c, Matrix d) {
    Variable x = Variable.symmetric("X", a.rows());
    Variable y = Variable.full("Y", b.columns(), a.columns());
    Variable w = Variable.symmetric("W", c.rows());
    Expression drift = product(a, x).plus(product(b, y)).plusTranspose();
    Expression output = product(c, x).plus(product(d, y));
    LmiSolution best =
        LmiProblem.minimise(w.trace())
            .subjectTo(
                Lmi.negativeDefinite("covariance", drift.plus(e.times(e.transpose()))),
                Lmi.positiveDefinite("variance", lowerTriangle(blocks(x), blocks(output, w))))
            .solve(solver);
    return best.value(y).times(best.value(x).inverse());
  }

  /** Poles in a region. */
  Matrix poleRegionGain(Matrix a, Matrix b, Matrix l, Matrix m) {
    Variable x = Variable.symmetric("X", a.rows());
    Variable y = Variable.full("Y", b.columns(), a.columns());
    Expression closed = product(a, x).plus(product(b, y));
    Lmi region =
        Lmi.negativeDefinite("region", kronecker(l, x).plus(kronecker(m, closed).plusTranspose()));
    LmiSolution found =
        LmiProblem.feasibility().subjectTo(region, Lmi.positiveDefinite("X", x)).solve(solver);
    return found.value(y).times(found.value(x).inverse());
  }

  /** A decay rate. */
  double decayRate(Matrix a) {
    Variable p = Variable.symmetric("P", a.rows());
    Parameter alpha = Parameter.scalar("α");
    Lmi decay = Lmi.negativeDefinite("decay", p.times(a).plus(alpha.times(p)).plusTranspose());
    return LmiProblem.feasibility()
        .subjectTo(decay, Lmi.positiveDefinite("P", p))
        .bisect(alpha, 0, 100, 1e-5, solver)
        .objective();
  }

  /** The smallest ellipsoid. */
  Matrix smallestEllipsoid(List<Matrix> points) {
    Variable s = Variable.symmetric("S", points.get(0).rows());
    Variable b = Variable.full("b", s.rows(), 1);
    Variable t = Variable.scalar("t");
    List<Lmi> inside =
        points.stream()
            .map(point -> Lmi.normAtMost("inside", s.times(point).plus(b), constant(1)))
            .toList();
    return LmiProblem.maximise(t)
        .subjectTo(Lmi.geometricMeanAtLeast("volume", s, t))
        .subjectTo(inside)
        .solve(solver)
        .value(row(s, b));
  }

  /** The nearest correlation matrix. */
  Matrix nearestCorrelation(Matrix a) {
    Variable x = Variable.symmetric("X", a.rows());
    Variable distance = Variable.scalar("d");
    return LmiProblem.minimise(distance)
        .subjectTo(
            Lmi.frobeniusNormAtMost("distance", x.minus(a), distance),
            Lmi.equal("unit diagonal", x.diagonal(), 1),
            Lmi.positiveSemidefinite("X", x))
        .solve(solver)
        .value(x);
  }

  /** The fastest mixing Markov chain. */
  double fastestMixing(Matrix edges) {
    int n = edges.rows();
    Variable p = Variable.symmetric("P", n);
    Variable modulus = Variable.scalar("μ");
    return LmiProblem.minimise(modulus)
        .subjectTo(
            Lmi.normAtMost("modulus", p.minus(Matrix.build(n, n, (i, j) -> 1.0 / n)), modulus),
            Lmi.equal("rows sum to 1", p.times(Matrix.build(n, 1, (i, j) -> 1)), 1),
            Lmi.entriesAtLeast("probabilities", p, 0),
            Lmi.entriesAtMost("graph", p, edges))
        .solve(solver)
        .objective();
  }

  /** A bound on the structured singular value. */
  double structuredSingularValue(Matrix real, Matrix imaginary) {
    ComplexExpression m = ComplexExpression.constant(real, imaginary);
    Variable d = Variable.diagonal("D", real.rows());
    Parameter beta = Parameter.scalar("β");
    ComplexExpression scaled =
        m.adjoint().times(d).times(m).minus(ComplexExpression.of(product(beta, beta, d)));
    return LmiProblem.feasibility()
        .subjectTo(Lmi.negativeDefinite("scaled", scaled), Lmi.positiveDefinite("D", d))
        .bisect(beta, 100, 0, 1e-5, solver)
        .objective();
  }

  /** A sweep, and a dual. */
  List<Matrix> observabilityGramians(List<Matrix> plants, Matrix c) {
    Parameter a = Parameter.full("A", c.columns(), c.columns());
    Variable w = Variable.symmetric("W", c.columns());
    Lmi covariance =
        Lmi.negativeSemidefinite("covariance", a.times(w).plusTranspose().plus(identity(w.rows())));
    LmiProblem variance = LmiProblem.minimise(w.congruence(c).trace()).subjectTo(covariance);
    return plants.stream()
        .map(plant -> variance.with(a, plant).solve(solver).dual(covariance))
        .toList();
  }
}
