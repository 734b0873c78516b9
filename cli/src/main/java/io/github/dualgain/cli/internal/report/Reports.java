package io.github.dualgain.cli.internal.report;

import io.github.dualgain.cli.internal.Candidate;
import io.github.dualgain.cli.internal.CostCurve;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.feedback.IdentifyPage;
import io.github.dualgain.cli.internal.report.feedback.PlanPage;
import io.github.dualgain.cli.internal.report.feedback.ResultPage;
import io.github.dualgain.cli.internal.report.feedback.Run;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.cli.internal.report.loop.LoopPlanPage;
import io.github.dualgain.cli.internal.report.loop.PidPage;
import io.github.dualgain.cli.internal.report.loop.Tunings;
import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.LoopControllerFile;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopResult;
import io.github.dualgain.loops.planning.LoopSimulation;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Prospects;
import io.github.dualgain.planning.Simulation;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverComparison;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * Makes each command's report: one HTML page, to be written as UTF-8, that needs no other file and
 * no network. Immutable.
 */
public final class Reports {
  private final String source;
  private final List<String> warnings;

  private final String codeName;

  private Reports(String source, String codeName, List<String> warnings) {
    this.codeName = codeName;
    this.source = source;
    this.warnings = warnings;
  }

  /**
   * Reports on the file with this name, which may be empty. The code that they offer has
   * identifiers that start with the other name.
   */
  public static Reports about(String source, String codeName) {
    return new Reports(source, codeName, List.of());
  }

  /** The same with more warnings. Those that a result carries itself are shown once in any case. */
  public Reports withWarnings(List<String> more) {
    return new Reports(source, codeName, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  /** The model, and what exploring could gain. It takes one solve. */
  public String identify(
      Planner planner,
      Estimate estimate,
      Diagnosis diagnosis,
      Performance performance,
      Prospects prospects) {
    return render(
        "identify", IdentifyPage.of(planner, estimate, diagnosis, performance, prospects));
  }

  /** The experiment. It takes one simulation, and up to eight more solves. */
  public String plan(Planner planner, Plan plan) {
    return render("plan", PlanPage.of(planner, plan));
  }

  /** The controller. It replays the experiment's logs twice, and solves for up to eight points. */
  public String finish(Planner planner, Plan plan, Controller controller, List<Log> logs) {
    return render("finish", ResultPage.ofFinish(planner, plan, Run.of(logs, controller)));
  }

  /** The controller, judged on the simulated plant. */
  public String simulate(Planner planner, Plan plan, Simulation simulation) {
    return render("simulate", ResultPage.ofSimulation(planner, plan, simulation));
  }

  /** A certified PID among its gentler and faster neighbours, and the log that it rests on. */
  public String pid(
      String command,
      LoopControllerFile file,
      List<PidController> tunings,
      LoopData data,
      Executor executor) {
    return render(command, PidPage.of(new Tunings(file, tunings, codeName), data, executor));
  }

  /** Why a loop's log certifies nothing, with whatever was fitted to it. */
  public String noPid(
      String command, String reason, Optional<LoopEstimate> estimate, LoopData data) {
    return render(command, PidPage.ofRefusal(reason, estimate, data));
  }

  /** A loop's experiment. It takes one simulated run. */
  public String loopPlan(LoopPlan plan, long seed) {
    return render("plan", LoopPlanPage.of(plan, seed));
  }

  /** What a loop's experiment gave, on a rig or in a simulated run. */
  public String loopResult(
      LoopPlan plan,
      LoopResult result,
      Optional<LoopSimulation> run,
      Optional<LoopControllerFile> file,
      List<PidController> tunings,
      Executor executor) {
    return render(
        run.isPresent() ? "simulate" : "finish",
        LoopPlanPage.ofResult(
            plan, result, run, file.map(found -> new Tunings(found, tunings, codeName)), executor));
  }

  /** The strategies, as run on the problem's own plant or else on drawn ones. */
  public String compare(List<Candidate> entries, boolean onTruePlant, Wording wording) {
    return render("compare", ComparePage.of(entries, onTruePlant, wording));
  }

  /** Cost against γ. */
  public String tradeoff(CostCurve tradeoff, Wording wording) {
    return render("tradeoff", TradeoffPage.of(tradeoff, wording));
  }

  /**
   * The back ends on one program, and for a design problem how far each one's gains are from the
   * reference's.
   */
  public String solvers(SolverComparison comparison, Map<String, Map<String, Double>> differences) {
    return render("solvers", SolversPage.ofComparison(comparison, differences));
  }

  /** The list of back ends. */
  public String solvers(List<Solver> solvers) {
    return render("solvers", SolversPage.ofList(solvers));
  }

  private String render(String command, Page page) {
    return page.warn(warnings).render(command, source);
  }
}
