package io.github.dualgain.lmi;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Expression.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.lmi.LmiSolution.Outcome;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Status;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Neither units nor a margin may decide the answer to a strict LMI. */
class ScaleTest {
  private static final Solver SOLVER =
      Solvers.named(System.getProperty("dualgain.solver", "native"));
  private static final Matrix SADDLE = Matrix.diagonal(1, -1);

  /** A stable system with one input and one output. */
  private record Plant(Matrix a, Matrix b, Matrix c) {
    static Plant random(SplittableRandom random) {
      int n = 2 + random.nextInt(4);
      Matrix skew = Matrix.build(n, n, (i, j) -> random.nextGaussian());
      Matrix root = Matrix.build(n, n, (i, j) -> 0.5 * random.nextGaussian());
      Matrix a =
          skew.minus(skew.transpose())
              .minus(root.times(root.transpose()))
              .minus(Matrix.identity(n).times(0.1));
      return new Plant(
          a,
          Matrix.build(n, 1, (i, j) -> random.nextGaussian()),
          Matrix.build(1, n, (i, j) -> random.nextGaussian()));
    }

    /** The same system, this many times as fast, in the states T x. */
    Plant rescaled(double speed, Matrix t) {
      return new Plant(
          t.times(a).times(t.inverse()).times(speed),
          t.times(b).times(speed),
          c.times(t.inverse()));
    }

    /** The W with A W + W Aᵀ + Q = 0, as a linear system in its entries. */
    Matrix gramian(Matrix q) {
      int n = a.rows();
      Matrix sum =
          Matrix.build(
              n * n,
              n * n,
              (i, j) ->
                  (i % n == j % n ? a.get(i / n, j / n) : 0)
                      + (i / n == j / n ? a.get(i % n, j % n) : 0));
      Matrix w = Linear.solve(sum, Matrix.column(q.times(-1).flatten()));
      return Matrix.build(n, n, (i, j) -> w.get(i * n + j, 0));
    }

    /** The peak of |G(jω)|, from a grid that is refined around its best point. */
    double peak() {
      double best = 0;
      for (double step = 0.02, low = 0, high = 12; step > 1e-7; step /= 10) {
        for (double w = low; w < high; w += step) {
          best = gain(w) > gain(best) ? w : best;
        }
        low = best - step;
        high = best + step;
      }
      return gain(best);
    }

    /** (jω − A)⁻¹ = −(A + jω)(A² + ω²)⁻¹. */
    private double gain(double w) {
      Matrix x = Linear.solve(a.times(a).plus(Matrix.identity(a.rows()).times(w * w)), b);
      return Math.hypot(c.times(a).times(x).get(0, 0), w * c.times(x).get(0, 0));
    }

    LmiProblem boundedReal() {
      Variable p = Variable.symmetric("P", a.rows());
      Variable gamma = Variable.scalar("γ");
      Expression lemma =
          lowerTriangle(
              blocks(p.times(a).plusTranspose()),
              blocks(p.times(b).transpose(), gamma.negate()),
              blocks(c, ZERO, gamma.negate()));
      return LmiProblem.minimise(gamma)
          .subjectTo(Lmi.negativeDefinite("lemma", lemma), Lmi.positiveDefinite("P", p));
    }

    /** The least tr(M W Mᵀ) with A W + W Aᵀ + Q ≺ 0. */
    LmiProblem variance(Matrix q, Matrix m) {
      Variable w = Variable.symmetric("W", a.rows());
      return LmiProblem.minimise(w.congruence(m).trace())
          .subjectTo(
              Lmi.negativeDefinite("Lyapunov", w.times(a.transpose()).plusTranspose().plus(q)),
              Lmi.positiveDefinite("W", w));
    }
  }

  private static Plant lowPass(double w) {
    return new Plant(
        Matrix.of(new double[] {0, 1}, new double[] {-w * w, -0.1 * w}),
        Matrix.column(0, w * w),
        Matrix.of(new double[] {1, 0}));
  }

  private static void assertOptimum(LmiProblem problem, double optimum) {
    LmiSolution solution = problem.solve(SOLVER);
    assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(1e-3));
    assertThat(solution.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(solution.bounds().lower().orElse(0)).isLessThan(optimum * (1 + 1e-9));
    assertThat(solution.bounds().upper().orElseThrow()).isGreaterThan(optimum * (1 - 1e-9));
  }

  @ParameterizedTest(name = "ω = {0}")
  @ValueSource(doubles = {1e-3, 1e-2, 0.1, 1, 10, 100, 1e3, 1e4, 1e5})
  void theBoundedRealLemmaHoldsAtAnySpeed(double w) {
    assertOptimum(lowPass(w).boundedReal(), 1 / (0.1 * Math.sqrt(1 - 0.05 * 0.05)));
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("dualgain.scale.seeds", 25));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void normsAndStabilityDoNotDependOnTheUnitsOfTimeAndStates(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Plant plain = Plant.random(random);
    int n = plain.a.rows();
    // Every other seed takes only the extremes.
    double[] units =
        random
            .doubles(n + 1, -4, 4)
            .map(power -> Math.pow(10, seed % 2 == 0 ? power : 4 * Math.signum(power)))
            .toArray();
    double speed = units[n];
    Matrix t = Matrix.build(n, n, (i, j) -> i == j ? units[i] : 0);
    Plant scaled = plain.rescaled(speed, t);
    Matrix one = Matrix.identity(n);

    assertOptimum(scaled.boundedReal(), plain.peak());
    Matrix gramian = plain.gramian(plain.b.times(plain.b.transpose()));
    assertOptimum(
        scaled.variance(scaled.b.times(scaled.b.transpose()), scaled.c),
        speed * Linear.sandwich(plain.c, gramian).trace());
    assertOptimum(scaled.variance(t.times(t), t.inverse()), plain.gramian(one).trace() / speed);
    Matrix inverse = t.inverse();
    assertOptimum(
        scaled.variance(one, one),
        Linear.sandwich(t, plain.gramian(inverse.times(inverse))).trace() / speed);

    assertThat(stability(scaled.a).solve(SOLVER).outcome()).isEqualTo(Outcome.OPTIMAL);
    Plant unstable = new Plant(scaled.a.times(-1), scaled.b, scaled.c);
    assertThat(stability(unstable.a).solve(SOLVER).outcome()).isEqualTo(Outcome.INFEASIBLE);
    assertThat(unstable.boundedReal().solve(SOLVER).outcome()).isEqualTo(Outcome.INFEASIBLE);
  }

  private static LmiProblem stability(Matrix a) {
    return stable(LmiProblem.feasibility(), Variable.symmetric("P", a.rows()), a);
  }

  private static LmiProblem stable(LmiProblem problem, Variable p, Matrix a) {
    return problem.subjectTo(
        Lmi.positiveDefinite("P", p), Lmi.negativeDefinite("Lyapunov", p.times(a).plusTranspose()));
  }

  @Test
  void aRayNeedsAFeasiblePoint() {
    Variable p = Variable.symmetric("P", 2);
    LmiProblem largest = LmiProblem.maximise(p.trace());
    assertThat(stable(largest, p, SADDLE).solve(SOLVER).outcome()).isEqualTo(Outcome.INFEASIBLE);
    assertThat(stable(largest, p, SADDLE).withMargin(1e-7).solve(SOLVER).outcome())
        .isEqualTo(Outcome.INFEASIBLE);
    Matrix stable = Matrix.diagonal(-1, -2);
    assertThat(stable(largest, p, stable).solve(SOLVER).outcome()).isEqualTo(Outcome.UNBOUNDED);
    assertThat(stable(largest, p, stable).withMargin(1e-3).solve(SOLVER).outcome())
        .isEqualTo(Outcome.UNBOUNDED);
  }

  @Test
  void aFeasibleClosureIsNotEnough() {
    Variable p = Variable.symmetric("P", 2);
    Lmi bounded = Lmi.entriesAtMost("size", p.trace(), 1);
    Matrix oscillator = Matrix.of(new double[] {1, -2}, new double[] {1, -1});
    for (Matrix a : new Matrix[] {SADDLE, oscillator}) {
      for (LmiProblem start :
          new LmiProblem[] {
            LmiProblem.feasibility(), LmiProblem.maximise(p.trace()), LmiProblem.minimise(p.trace())
          }) {
        assertThat(stable(start, p, a).subjectTo(bounded).solve(SOLVER).outcome())
            .isEqualTo(Outcome.INFEASIBLE);
      }
    }
    Variable t = Variable.scalar("t");
    for (double edge : new double[] {0, 1e-6, 1, 1e6}) {
      LmiProblem empty =
          LmiProblem.minimise(t)
              .subjectTo(
                  Lmi.positiveDefinite("above", t.minus(constant(edge))),
                  Lmi.entriesAtMost("below", t, edge));
      assertThat(empty.solve(SOLVER).outcome()).isEqualTo(Outcome.INFEASIBLE);
    }
  }

  @Test
  void aNarrowGapIsFoundInAnyUnits() {
    Variable t = Variable.scalar("t");
    for (double edge : new double[] {1e-12, 1, 1e12}) {
      LmiSolution solution =
          LmiProblem.minimise(t)
              .subjectTo(
                  Lmi.positiveDefinite("above", t.minus(constant(edge))),
                  Lmi.negativeDefinite("below", t.minus(constant(1.000001 * edge))))
              .solve(SOLVER);
      assertThat(solution.objective()).isStrictlyBetween(edge, 1.000001 * edge);
    }
  }

  @Test
  void anInfimumOfZeroIsApproachedFromInside() {
    Variable p = Variable.symmetric("P", 2);
    LmiSolution solution = stable(LmiProblem.minimise(p.trace()), p, lowPass(1).a).solve(SOLVER);
    assertThat(solution.objective()).isStrictlyBetween(0.0, 1e-6);
    assertThat(solution.outcome()).isEqualTo(Outcome.OPTIMAL);
  }

  @Test
  void aMarginThatIsSetIsKept() {
    Variable t = Variable.scalar("t");
    LmiSolution solution =
        LmiProblem.minimise(t)
            .subjectTo(Lmi.positiveDefinite("t", t))
            .withMargin(0.25)
            .solve(SOLVER);
    assertThat(solution.objective()).isCloseTo(0.25, within(1e-7));
    assertThat(solution.outcome()).isEqualTo(Outcome.OPTIMAL);
  }

  @Test
  void aResultThatTheExportedMarginMovesIsNotOptimal() {
    LmiProblem fast = lowPass(1000).boundedReal();
    assertThat(fast.read(SOLVER.solve(fast.toSdp())).objective()).isCloseTo(10.0125, within(1e-3));
    // The corner is at most 1e-3, so t > 1000, and a margin there counts a million times.
    Variable t = Variable.scalar("t");
    Variable s = Variable.scalar("s");
    LmiProblem steep =
        LmiProblem.minimise(t)
            .subjectTo(
                Lmi.positiveDefinite(
                    "corner",
                    lowerTriangle(blocks(t), blocks(constant(1), s.minus(constant(0.999))))),
                Lmi.entriesAtMost("cap", s, 1));
    LmiSolution read = steep.read(SOLVER.solve(steep.toSdp()));
    assertThat(read.solverResult().status()).isEqualTo(Status.OPTIMAL);
    assertThat(read.objective()).isGreaterThan(1000 * (1 + 2e-7));
    assertThat(read.outcome()).isEqualTo(Outcome.FEASIBLE);
    assertOptimum(steep, 1000);
  }
}
