package io.github.dualgain.examples;

import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Weights;
import io.github.dualgain.paper.PaperLmis;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.paper.Schedule;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Experiment;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.Optional;

/**
 * The paper's Algorithm 1, step by step, from the public LMIs. Strategy paper does it in one call.
 */
public final class PaperAlgorithm {
  /** The paper finds these by a line search. Strategy paper gives the best in its plan. */
  static final PaperScalars SCALARS = new PaperScalars(28, 13, 5.3, 180);

  private final DesignModel model;
  private final Variable w;
  private final Variable z;
  private final Variable sigma;
  private final Variable n;
  private final Variable m;
  private final Variable ks;
  private final Variable dBar;

  /** Declares the variables for an estimate. */
  public PaperAlgorithm(Estimate estimate) {
    model = DesignModel.of(estimate);
    w = Variable.symmetric("W", model.states());
    z = Variable.full("Z", model.states(), model.inputs());
    sigma = Variable.symmetric("Σ", model.inputs());
    n = Variable.symmetric("N", model.states());
    m = Variable.full("M", model.inputs(), model.states());
    ks = Variable.full("Ks", model.inputs(), model.channels());
    dBar = Variable.symmetric("D̄", model.states() + model.inputs());
  }

  /**
   * The design problem as printed, in the log's own units, for noise with the covariance σ²I.
   *
   * @param candidate K₀, around which the forecast is linearised
   */
  public LmiProblem designProblem(
      Performance target, Weights cost, int steps, Matrix candidate, PaperScalars scalars) {
    Variable y = Variable.symmetric("Y", dBar.rows());
    Variable ds = Variable.symmetric("Ds", dBar.rows());
    // The LMIs carry σ in their noise factor E, which rescales three of the paper's scalars.
    double variance = model.noise().get(0, 0);
    double t = scalars.te() / variance;
    double lambdaS = scalars.lambdaS() * variance;
    double lambdaU = scalars.lambdaU() * variance;
    Expression forecast = PaperLmis.forecast(model, steps, candidate, z, w, sigma);
    return LmiProblem.minimise(y.trace())
        .subjectTo(
            PaperLmis.s1(cost, w, y, z),
            PaperLmis.se(model, constant(t), z, w, sigma),
            PaperLmis.s2(model, target, ks, m, n, lambdaS, lambdaU, ds, dBar),
            PaperLmis.s3(model, scalars.epsilon(), dBar, ds),
            Lmi.positiveDefinite("forecast", forecast.minus(dBar)));
  }

  /** Prints the cost of the experiment, and what its data certify. */
  public static void main(String[] arguments) {
    // Choose the confidence and the target, apply random inputs, and estimate.
    Rig plant = new Rig(1);
    Estimate first =
        Identification.withNoise(Rig.NOISE)
            .delta(0.05)
            .confidence(Confidence.CHI_SQUARED)
            .fit(plant.excite(150));
    Performance target = Performance.l2Gain(Rig.C, Rig.D, 4.5).fittedTo(first);
    Weights cost = Weights.of(1, 1).fittedTo(first);

    // Find the robust LQR K₀, and solve the design problem at four scalars.
    Solver solver = Solvers.named("native");
    Planner planner = Planner.using(solver);
    Matrix candidate = planner.robustLqr(first, cost).gain();
    PaperAlgorithm paper = new PaperAlgorithm(first);
    LmiProblem problem = paper.designProblem(target, cost, 1000, candidate, SCALARS);
    LmiSolution point = problem.solve(solver);
    problem.constraints().forEach(System.out::println);
    System.out.println("cost: " + point.objective());

    // Explore under u = Ke x + e, where Ke = Zᵀ W⁻¹ and e has the covariance Σ.
    Schedule schedule =
        new Schedule(
            point.value(paper.m).times(point.value(paper.n).inverse()),
            point.value(paper.ks).times(1 / Rig.NOISE));
    Matrix explorationGain = point.value(paper.z).transpose().times(point.value(paper.w).inverse());
    Design design =
        Design.of("paper", explorationGain, point.value(paper.sigma), 1000, point.objective())
            .withForecast(point.value(paper.dBar))
            .withSchedule(schedule)
            .withFinish(Design.Finish.SCHEDULED);
    Experiment experiment =
        planner
            .restore(first, target, Exploration.steps(1000), design, Optional.empty(), List.of())
            .start(7);
    while (experiment.running()) {
      plant.apply(experiment.input(plant.state()));
    }

    // Estimate again, and schedule K_new on the change. Its γ comes from the measured data.
    Controller controller = experiment.finish(plant.state());
    System.out.println("K_new: " + schedule.newGain(first, controller.estimate()).orElseThrow());
    System.out.println("certified gamma: " + controller.scheduled().orElseThrow().gamma());
    System.out.println(
        "measured over forecast information: " + controller.forecastRatio().orElseThrow());
  }
}
