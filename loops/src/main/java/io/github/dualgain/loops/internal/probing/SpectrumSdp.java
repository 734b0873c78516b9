package io.github.dualgain.loops.internal.probing;

import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.lmi.Blocks;
import io.github.dualgain.lmi.ComplexExpression;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.loops.internal.design.Bound;
import io.github.dualgain.loops.internal.design.ComplexMatrix;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Frequency;
import io.github.dualgain.loops.internal.design.GainSteps;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Unknowns;
import io.github.dualgain.loops.internal.design.WorstCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The SDP that chooses the probing's spectrum and the controller together: it maximises 1/γ on the
 * forecast region D̄, which is linear in the powers, within {@link PowerLimits}.
 *
 * <p>The design's inequality is divided by a factor μ on its present multipliers λᵢ. Then X* X / μ
 * is convex, and its tangent is a lower bound. At each frequency near a bound b,
 *
 * <pre>
 * [ X* X₀ + X₀* X − μ X₀* X₀ + Σ λᵢ (wᵢ* wᵢ − Φᵢ* Pᵢ Φᵢ)   ⋆ ]
 * [ O / b                                                μ ]  ⪰ 0,      [ Pᵢ  I; I  D̄ᵢ ] ⪰ 0.
 * </pre>
 *
 * <p>So D̄ᵢ stands once, not in every block. Pᵢ lies in the span of the derivatives of D̄ᵢ⁻¹, which
 * loses nothing to first order. Every variable is relative to the present point.
 */
public final class SpectrumSdp {
  /** This share of the power is spread over all slots, so that a model of the wrong shape shows. */
  static final double BROAD = 0.1;

  /** A response gets a block if it is above this share of its bound. */
  private static final double NEAR = 0.75;

  /** At the reach 1, a slot's power may fall by this factor, and a gain change the loop by 1/2. */
  private static final double FALL = 6;

  private final InformationForecast forecast;
  private final double[] spectrum;
  private final Design at;
  private final Unknowns unknowns;
  private final double[] units;
  private final Variable speed = Variable.scalar("γ₀/γ");
  private final GainSteps steps;
  private final List<Expression> powers = new ArrayList<>();
  private final List<InverseInformation> regions = new ArrayList<>();
  private final List<Lmi> constraints = new ArrayList<>();

  /** An output's P = Σ weights · basis, in coordinates where the present D̄ is I. */
  private record InverseInformation(
      ComplexMatrix whitener, List<Matrix> basis, List<Variable> weights) {}

  /** A response at one frequency, with v as a function of [X₀ v; √λ W v]. */
  private record Response(Frequency point, Bound bound, Matrix lambda, ComplexMatrix signals) {
    ComplexMatrix outputs() {
      return signals.block(0, 0, point.loops(), signals.columns());
    }
  }

  /**
   * Poses the SDP around a point.
   *
   * @param spectrum the present spectrum, within the limits
   * @param at the best design on that spectrum's forecast region
   * @param powerLimits what a new spectrum may spend; empty to keep the present one
   * @param reach from 0 to 1: how far a step may go. It keeps the responses that have no block in
   *     check.
   */
  public SpectrumSdp(
      InformationForecast forecast,
      double[] spectrum,
      Design at,
      Optional<PowerLimits> powerLimits,
      double reach) {
    this.forecast = forecast;
    this.spectrum = spectrum.clone();
    this.at = at;
    unknowns = new Unknowns(at.goal(), false);
    List<Response> responses = nearBounds();
    units = units(responses);
    steps = new GainSteps(at.gains(), at.goal(), units, reach / 2);
    for (int slot = 0; slot < spectrum.length; slot++) {
      powers.add(powerLimits.isPresent() ? Variable.scalar("p" + slot + "/p₀") : constant(1));
    }
    powerLimits.ifPresent(allowed -> boundPowers(allowed, reach));
    constraints.addAll(steps.limits());
    for (int i = 0; i < forecast.plant().model().loops(); i++) {
      regions.add(region(i));
    }
    responses.forEach(this::boundResponse);
  }

  /** The program. */
  public LmiProblem problem() {
    return LmiProblem.minimise(speed.negate()).subjectTo(constraints);
  }

  /** The gains at a solution. */
  public Gains gains(LmiSolution solution) {
    return steps.gains(solution);
  }

  /** The γ at a solution. */
  public double gamma(LmiSolution solution) {
    return at.gamma() / solution.scalar(speed);
  }

  /** The spectrum at a solution. */
  public double[] spectrum(LmiSolution solution) {
    double[] result = new double[spectrum.length];
    Arrays.setAll(result, slot -> spectrum[slot] * solution.scalar(powers.get(slot)));
    return result;
  }

  private List<Response> nearBounds() {
    List<Response> responses = new ArrayList<>();
    for (Frequency point : at.grid().points()) {
      int loops = point.loops();
      WorstCase worst = WorstCase.of(point, at.gains(), 1);
      ComplexMatrix inverse = at.gains().loadChange(point).above(point.equations()).inverse();
      for (Bound bound : Bound.values()) {
        if (inverse != null && worst.size(bound) > NEAR * limit(bound)) {
          double[] lambda = worst.multipliers(bound);
          double[] scales = new double[2 * loops];
          Arrays.setAll(scales, k -> k < loops ? 1 : 1 / Math.sqrt(lambda[k - loops]));
          responses.add(
              new Response(
                  point,
                  bound,
                  Matrix.column(lambda),
                  inverse.times(ComplexMatrix.diagonal(scales))));
        }
      }
    }
    return responses;
  }

  private double limit(Bound bound) {
    return bound == Bound.LOAD ? at.gamma() : Math.max(at.peak(), at.goal().peak());
  }

  /** For each gain, the change that moves X v by about its own size. */
  private double[] units(List<Response> responses) {
    double[] squares = new double[unknowns.count()];
    for (Response response : responses) {
      int loops = response.point.loops();
      ComplexMatrix outputs = response.signals.block(0, 0, loops, loops);
      ComplexMatrix[] directions = unknowns.directions(at.gains(), response.point);
      for (int k = 0; k < squares.length; k++) {
        squares[k] = Math.max(squares[k], directions[k].times(outputs).squaredSize());
      }
    }
    return Arrays.stream(squares).map(square -> square > 0 ? 1 / Math.sqrt(square) : 0).toArray();
  }

  private void boundPowers(PowerLimits powerLimits, double reach) {
    double total = Arrays.stream(spectrum).sum();
    Expression floor = weighted(slot -> BROAD / (spectrum.length * total));
    for (int slot = 0; slot < spectrum.length; slot++) {
      require("reach", powers.get(slot).minus(constant(Math.pow(FALL, -reach))));
      require("broad", powers.get(slot).minus(floor.times(total / spectrum[slot])));
    }
    require("reach", constant(Math.pow(FALL, reach)).minus(weighted(slot -> 1 / total)));
    boundMean("cost", powerLimits.weight(), powerLimits.budget());
    int signals = powerLimits.variances().size();
    for (int s = 0; s < signals; s++) {
      int own = s;
      Matrix picked = Matrix.build(signals, signals, (i, j) -> i == own && j == own ? 1 : 0);
      boundMean("limit", picked, powerLimits.variances().get(s));
    }
  }

  private void boundMean(String name, Matrix weight, double most) {
    if (Double.isFinite(most)) {
      double[] prices = forecast.prices(weight);
      require(name, constant(1).minus(weighted(slot -> prices[slot] / most)));
    }
  }

  /** Σ weight · power over the slots. */
  private Expression weighted(IntToDoubleFunction weight) {
    return Expression.sum(
        IntStream.range(0, spectrum.length)
            .mapToObj(slot -> powers.get(slot).times(spectrum[slot] * weight.applyAsDouble(slot)))
            .toList());
  }

  /** Adds [P, I; I, D̄] ⪰ 0. */
  private InverseInformation region(int output) {
    Matrix spread = forecast.plant().model().outputs().get(output).spread();
    Matrix identity = Matrix.identity(spread.rows());
    Matrix whitener =
        Linear.whitener(Linear.symmetrise(identity.plus(forecast.information(output, spectrum))));
    List<Expression> information = new ArrayList<>();
    information.add(constant(Linear.sandwich(whitener, identity)));
    List<Matrix> basis = new ArrayList<>();
    extend(basis, identity);
    for (int slot = 0; slot < spectrum.length; slot++) {
      Matrix part =
          Linear.sandwich(whitener, forecast.information(output, slot)).times(spectrum[slot]);
      information.add(powers.get(slot).times(part));
      extend(basis, part);
    }
    List<Variable> weights = new ArrayList<>();
    List<Expression> inverse = new ArrayList<>();
    for (Matrix direction : basis) {
      Variable weight = Variable.scalar("P" + output + "," + weights.size());
      weights.add(weight);
      inverse.add(weight.times(direction));
    }
    require(
        "region " + output,
        Blocks.lowerTriangle(
            Blocks.blocks(Expression.sum(inverse)),
            Blocks.blocks(constant(identity), Expression.sum(information))));
    return new InverseInformation(
        ComplexMatrix.of(whitener.times(spread.transpose())), basis, weights);
  }

  /** One step of Gram and Schmidt, which leaves out what is nearly in the span already. */
  private static void extend(List<Matrix> basis, Matrix direction) {
    Matrix rest = direction;
    for (Matrix known : basis) {
      rest = rest.minus(known.times(known.times(rest).trace()));
    }
    double size = Math.sqrt(rest.times(rest).trace());
    if (size > 1e-4) {
      basis.add(rest.times(1 / size));
    }
  }

  private void boundResponse(Response response) {
    Frequency point = response.point;
    int loops = point.loops();
    Complex g = point.difference();
    ComplexMatrix x = ComplexMatrix.identity(2 * loops).block(0, 0, loops, 2 * loops);
    ComplexMatrix present = x.adjointTimes(x);
    ComplexMatrix none = ComplexMatrix.zeros(loops, 2 * loops);
    double scale = 1 / limit(response.bound);
    ComplexMatrix output =
        response.bound.output(at.gains().numerator(point), g).times(response.signals).times(scale);
    ComplexMatrix base = ComplexMatrix.identity(2 * loops).plus(1, present);

    List<ComplexExpression> terms = new ArrayList<>();
    terms.add(block(constant(1), base, none, 0));
    terms.add(block(response.bound == Bound.LOAD ? speed : constant(1), base.times(0), output, 0));
    terms.add(block(Variable.scalar("μ"), present.times(-1), none, 1));
    ComplexMatrix[] directions = unknowns.directions(at.gains(), point);
    for (int k = 0; k < directions.length; k++) {
      ComplexMatrix change = directions[k].times(response.outputs()).times(units[k]);
      ComplexMatrix side = response.bound == Bound.COMPLEMENTARY ? change.times(scale) : none;
      terms.add(block(steps.variable(k), x.adjointTimes(change).times(2), side, 0));
    }
    for (int i = 0; i < loops; i++) {
      InverseInformation region = regions.get(i);
      ComplexMatrix regressor = region.whitener.times(point.regressor(i).times(response.signals));
      for (int k = 0; k < region.basis.size(); k++) {
        ComplexMatrix loss =
            regressor.adjointTimes(ComplexMatrix.of(region.basis.get(k)).times(regressor));
        terms.add(block(region.weights.get(k), loss.times(-response.lambda.get(i, 0)), none, 0));
      }
    }
    String name = response.bound + " at " + Numbers.brief(point.omega());
    constraints.add(Lmi.positiveSemidefinite(name, ComplexExpression.sum(terms)));
  }

  /** A scalar times [the Hermitian part of top, ⋆; side, corner · I]. */
  private static ComplexExpression block(
      Expression scalar, ComplexMatrix top, ComplexMatrix side, double corner) {
    ComplexMatrix whole =
        top.plus(1, top.adjoint())
            .times(0.5)
            .beside(side.adjoint())
            .above(side.beside(ComplexMatrix.identity(side.rows()).times(corner)));
    return ComplexExpression.multiple(scalar, whole.real(), whole.imaginary());
  }

  private void require(String name, Expression matrix) {
    constraints.add(Lmi.positiveSemidefinite(name, matrix));
  }
}
