package io.github.dualgain.planning;

import static io.github.dualgain.planning.ReferenceCase.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.paper.PaperLmis;
import io.github.dualgain.planning.internal.sdp.GainSdp;
import io.github.dualgain.planning.internal.sdp.SolverFrame;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Judges certificates by the true frequency response of plants on their regions' boundaries. */
class GuaranteeTest {
  static Stream<Arguments> plants() {
    return IntStream.rangeClosed(1, 6)
        .boxed()
        .flatMap(n -> Stream.of(0.8, 1.15).map(radius -> Arguments.of(n, radius)));
  }

  @ParameterizedTest
  @MethodSource("plants")
  void noBoundaryPlantPassesTheCertifiedGamma(int n, double radius) {
    RandomCase random = RandomCase.of(n * 100 + (long) (radius * 10), n, radius, 25 * n);
    Estimate estimate = random.estimate(n % 2 == 0);
    Prospects prospects = PLANNER.prospects(estimate, random.performance());
    double target =
        Math.sqrt(
            prospects.gammaNow().orElseThrow() * prospects.gammaScheduledFloor().orElseThrow());
    Plan plan =
        PLANNER.plan(
            estimate,
            random.performance().withGamma(target),
            Exploration.steps(400)
                .withStrategy(Strategies.SCHEDULED)
                .withShare(0.6)
                .withRehearsals(0));
    Controller controller = plan.simulate(random.plant(), 1).controller();
    assertThat(controller.verify()).isEmpty();
    assertThat(controller.met()).isTrue();

    SplittableRandom draws = new SplittableRandom(n);
    for (Certificate claim :
        List.of(
            PLANNER.robustDesign(estimate, random.performance()).orElseThrow(),
            controller.redesigned().orElseThrow(),
            controller.scheduled().orElseThrow())) {
      double worst =
          IntStream.range(0, 30)
              .mapToObj(k -> onBoundary(claim, draws))
              .mapToDouble(plant -> ClosedLoop.of(plant, claim.gain(), claim.performance()).gamma())
              .max()
              .orElseThrow();
      assertThat(worst).isBetween(0.5 * claim.gamma(), claim.gamma());
    }
  }

  @ParameterizedTest
  @MethodSource("plants")
  void theOwnCertificateOfTheScheduledGainHoldsOnBothRegions(int n, double radius) {
    RandomCase random = RandomCase.of(n * 200 + (long) (radius * 10), n, radius, 25 * n);
    Plan plan =
        PLANNER.plan(
            random.estimate(n % 2 == 1),
            random.performance(),
            Exploration.steps(300).withStrategy(Strategies.REDESIGN).withRehearsals(0));
    Controller controller = plan.simulate(random.plant(), 2).controller();
    SolverFrame first = SolverFrame.of(plan.estimate(), plan.performance());
    Certificate own =
        new GainSdp(first.with(controller.estimate()))
            .scheduledAnalysis(
                first,
                plan.design().schedule().orElseThrow(),
                controller.scheduledGain().orElseThrow())
            .solve(new SolverSession(Solvers.named("native")))
            .orElseThrow();
    assertThat(own.holds()).isTrue();
    assertThat(own.probability()).isCloseTo(0.9, within(1e-12));
    SplittableRandom draws = new SplittableRandom(n);
    for (int k = 0; k < 30; k++) {
      assertThat(ClosedLoop.of(onBoundary(own, draws), own.gain(), own.performance()).gamma())
          .isLessThan(own.gamma());
    }
  }

  @ParameterizedTest
  @MethodSource("plants")
  void passivityHoldsAtEveryFrequency(int n, double radius) {
    RandomCase random = RandomCase.of(n * 300 + (long) (radius * 10), n, radius, 25 * n);
    Estimate estimate = random.estimate(true);
    // Output strict passivity of z = x + 0.1 B̂u + d·w: Σ 0.2 |z|²/d − 2 wᵀz < 0, for a d that the
    // data allow.
    Performance output = Performance.l2Gain(Matrix.identity(n), estimate.b().times(0.1));
    double direct = 1.2 * PLANNER.robustDesign(estimate, output).orElseThrow().gamma();
    Matrix rp = Matrix.identity(n).times(0.2 / direct);
    Performance passivity =
        Performance.quadratic(
                output.c(), output.d(), Matrix.zeros(n, n), Matrix.identity(n).times(-1), rp)
            .withFeedthrough(Matrix.identity(n).times(direct));
    Certificate claim = PLANNER.robustDesign(estimate, passivity).orElseThrow();
    assertThat(claim.gamma()).isLessThan(1);

    SplittableRandom draws = new SplittableRandom(n);
    for (int k = 0; k < 5; k++) {
      Plant plant = claim.region().boundaryPlant(draws);
      assertThat(Linear.spectralRadius(plant.a().plus(plant.b().times(claim.gain()))))
          .isLessThan(1);
      for (int step = 0; step <= 40; step++) {
        Matrix g = response(plant, claim, Math.PI * step / 40);
        Matrix form = g.transpose().times(g).times(0.2 / direct).minus(g).minus(g.transpose());
        assertThat(Linear.eigenvalues(Linear.symmetrise(form))[2 * n - 1]).isNegative();
      }
    }
  }

  @Test
  void thePrintedS2AndTheRestatedGainAgreeOnAQuadraticSpecification() {
    RandomCase random = RandomCase.of(5, 2, 0.9, 60);
    Estimate estimate = random.estimate(true);
    Matrix sp = Matrix.of(new double[] {-1, 0.3}, new double[] {0, -0.5});
    Performance spec =
        Performance.quadratic(
                Matrix.identity(2),
                estimate.b().times(0.2),
                Matrix.diagonal(-3, -4),
                sp,
                Matrix.diagonal(0.5, 0.2))
            .withFeedthrough(Matrix.of(new double[] {0.5, 0.2}, new double[] {0, 1}));
    double level = PLANNER.robustDesign(estimate, spec).orElseThrow().gamma();
    // With Ks = 0 and a huge Ds, S2 is the robust design, at one multiplier.
    DoublePredicate feasible =
        gamma ->
            IntStream.rangeClosed(-12, 40)
                .anyMatch(
                    k ->
                        LmiProblem.feasibility()
                            .subjectTo(
                                PaperLmis.s2(
                                    DesignModel.of(estimate),
                                    spec.withGamma(gamma),
                                    Expression.constant(Matrix.zeros(random.m(), 2)),
                                    Variable.full("M", random.m(), 2),
                                    Variable.symmetric("N", 2),
                                    1e4,
                                    Math.pow(1.2, k),
                                    Expression.constant(estimate.information().times(1e6)),
                                    Expression.constant(estimate.information())))
                            .solve(Solvers.named("native"))
                            .hasPoint());
    assertThat(feasible.test(level * 1.005)).isTrue();
    assertThat(feasible.test(level * 0.995)).isFalse();
  }

  /** A plant on the boundary of the certified set, which may be where two regions overlap. */
  private static Plant onBoundary(Certificate claim, SplittableRandom draws) {
    for (int attempt = 0; attempt < 1000; attempt++) {
      Plant plant = claim.region().boundaryPlant(draws);
      for (double part = 1; part > 0; part -= 0.02) {
        Matrix theta = claim.region().centre().times(1 - part).plus(plant.theta().times(part));
        if (claim.earlier().stream().allMatch(earlier -> earlier.region().distance(theta) <= 1)) {
          int n = theta.rows();
          return Plant.of(theta.block(0, 0, n, n), theta.block(0, n, n, theta.columns() - n));
        }
      }
    }
    throw new AssertionError("The regions do not overlap.");
  }

  /** [Re G, −Im G; Im G, Re G] for the closed loop's G, in Commons Math's complex arithmetic. */
  private static Matrix response(Plant plant, Certificate claim, double frequency) {
    int n = plant.a().rows();
    Matrix loop = plant.a().plus(plant.b().times(claim.gain()));
    Complex[][] pencil = new Complex[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        pencil[i][j] =
            (i == j ? new Complex(0, frequency).exp() : Complex.ZERO).subtract(loop.get(i, j));
      }
    }
    FieldMatrix<Complex> inverse =
        new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(pencil)).getSolver().getInverse();
    Matrix output = claim.performance().c().plus(claim.performance().d().times(claim.gain()));
    Matrix real =
        output
            .times(Matrix.build(n, n, (i, j) -> inverse.getEntry(i, j).getReal()))
            .plus(claim.performance().dw().orElseThrow());
    Matrix imaginary =
        output.times(Matrix.build(n, n, (i, j) -> inverse.getEntry(i, j).getImaginary()));
    return real.beside(imaginary.times(-1)).above(imaginary.beside(real));
  }
}
