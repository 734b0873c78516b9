package io.github.dualgain.loops.tuning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Progress;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.internal.design.SdpDesign;
import io.github.dualgain.loops.model.Deployment;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;

/**
 * Finds the PID that rejects loads best while it keeps its margins for every plant that a log
 * allows. Immutable, and safe to call from several threads.
 *
 * <pre>{@code
 * PidController controller = Tuner.using(Solvers.named("native")).tune(estimate);
 * }</pre>
 */
public final class Tuner {
  private static final String TASK = "Tuning";
  private static final int STAGES = 3;

  /** A loop with this peak is all but unstable. */
  private static final double RINGING = 10;

  /** An estimate that assumes more replaces one that is certified only for this much in γ. */
  private static final double FAR_FASTER = 10;

  private final Solver solver;
  private final Executor executor;
  private final Progress progress;

  private Tuner(Solver solver, Executor executor, Progress progress) {
    this.solver = solver;
    this.executor = executor;
    this.progress = progress;
  }

  /**
   * A tuner that may use all cores.
   *
   * @param solver the back end for the design's SDPs
   * @throws SolverFailureException if the back end cannot run on this machine
   */
  public static Tuner using(Solver solver) {
    Optional<String> obstacle = solver.unavailable();
    if (obstacle.isPresent()) {
      throw new SolverFailureException(
          "The solver " + solver.name() + " is not available. " + obstacle.get());
    }
    return new Tuner(solver, ForkJoinPool.commonPool(), Progress.NONE);
  }

  /**
   * The same, sharing work between the calling thread and this executor. Results do not depend on
   * it, and {@code Runnable::run} keeps to one thread.
   */
  public Tuner withExecutor(Executor newExecutor) {
    return new Tuner(solver, newExecutor, progress);
  }

  /** The same, reporting how far its jobs are. */
  public Tuner withProgress(Progress newProgress) {
    return new Tuner(solver, executor, newProgress);
  }

  /**
   * Tunes with {@link LoopSettings#defaults()}.
   *
   * @throws UnreachableTargetException if nothing can be certified; its message says what would do
   */
  public PidController tune(LoopEstimate estimate) {
    return tune(estimate, LoopSettings.defaults());
  }

  /**
   * The certified PID with the least γ that was found. The search is local, from several starts.
   *
   * @param estimate the plants that the log allows
   * @param settings the controller's form and its bounds
   * @throws UnreachableTargetException if nothing can be certified; its message says what would do
   * @throws BadInputException if the settings are for another number of loops
   */
  public PidController tune(LoopEstimate estimate, LoopSettings settings) {
    Optional<PidController> found = Optional.empty();
    Request general = new Request(estimate, settings);
    Supplier<String> refusal = () -> "";
    try {
      found =
          Optional.of(estimate.findings().range().isPresent() ? overRange(general) : tune(general));
    } catch (NoDesign none) {
      refusal = none.explanation;
    }
    if (found.isEmpty() || isAllButUseless(found.get())) {
      for (LoopEstimate fallback : estimate.findings().fallbacks()) {
        try {
          PidController other = tune(new Request(fallback, settings));
          if (found.isEmpty() || other.gamma() * FAR_FASTER < found.get().gamma()) {
            return other;
          }
        } catch (NoDesign none) {
          // The general model's reason is the one to give.
        }
      }
    }
    Supplier<String> reason = refusal;
    return found.orElseThrow(() -> new UnreachableTargetException(reason.get()));
  }

  private PidController overRange(Request request) throws NoDesign {
    Tuner quiet = new Tuner(solver, executor, Progress.NONE);
    progress.report(TASK, 0, STAGES);
    Optional<PidController> found =
        new RangeTuning(quiet::attempt, executor).tune(request.estimate(), request.settings());
    progress.report(TASK, STAGES, STAGES);
    return found.orElseThrow(
        () ->
            new NoDesign(
                () ->
                    "The plant is nonlinear, with "
                        + request.estimate().findings().range().orElseThrow().sentence()
                        + ", and no gains are certified over that range. Narrow it with loop.range, allow a higher loop.peak, or log small steps at several levels."));
  }

  private Optional<PidController> attempt(Request request) {
    try {
      return Optional.of(tune(request));
    } catch (NoDesign none) {
      return Optional.empty();
    }
  }

  /** Whether the region is so wide that an assumption would gain far more than it risks. */
  private static boolean isAllButUseless(PidController controller) {
    return controller.gamma() > FAR_FASTER * controller.gammaNominal();
  }

  /** Its explanation takes many designs, so it is made only if it is needed. */
  private static final class NoDesign extends Exception {
    private static final long serialVersionUID = 1;
    private final transient Supplier<String> explanation;

    NoDesign(Supplier<String> explanation) {
      this.explanation = explanation;
    }
  }

  private PidController tune(Request request) throws NoDesign {
    progress.report(TASK, 0, STAGES);
    List<Gains> guesses = new ArrayList<>(request.guesses());
    double closest = 1;
    for (double peak : request.peaks()) {
      if (peak < 0.9 * closest) {
        continue;
      }
      Optional<Design> design = request.best(request.bounds(peak), guesses);
      if (design.isEmpty()) {
        break;
      }
      if (design.get().meetsGoal()) {
        OvershootLimit limit = OvershootLimit.of(request, request.bounds(peak), design.get());
        Design kept = limit.design().orElseThrow(() -> new NoDesign(limit::note));
        Optional<Request> stricter = request.withRivalsAgainst(kept);
        return stricter.isPresent() ? tune(stricter.get()) : finish(limit, peak, kept);
      }
      closest = design.get().peak();
      guesses.add(0, design.get().gains());
    }
    throw new NoDesign(() -> new Obstacle(request, request.bounds().peak()).explanation());
  }

  /**
   * Up to five certified tunings, from the gentlest to the fastest, with the given one among them.
   * They differ in their peak, and a gentle one may have a lower noise gain too. Each certificate
   * states its own bounds: those of a faster tuning are wider than were asked for. A controller
   * with a schedule has no others.
   *
   * @param controller a result of {@link #tune}, or one that was read from a file
   */
  public List<PidController> gentleToFast(PidController controller) {
    return controller.schedule().isPresent()
        ? List.of(controller)
        : new Alternatives(controller).list(executor, progress);
  }

  private PidController finish(OvershootLimit limit, double peak, Design design) throws NoDesign {
    Request request = limit.request();
    Deployment asked = request.settings().deployment();
    Deployment kept =
        limit.bound().isPresent() ? asked.withOvershoot(limit.bound().getAsDouble()) : asked;
    progress.report(TASK, 1, STAGES);
    SdpDesign sdps = new SdpDesign(solver, request.quick());
    // The SDPs know no side bounds, and need a law that is affine in its gains.
    Design best =
        design.goal().structure().law().isAffine()
                && design.goal().sides().apply(design.goal()).isEmpty()
            ? sdps.finish(design)
            : design;
    progress.report(TASK, 2, STAGES);
    Certifying.Outcome proof =
        Certifying.of(request, request.bounds(peak), best, request.settings().withDeployment(kept));
    PidController controller =
        proof
            .controller()
            .orElseThrow(
                () ->
                    new NoDesign(
                        () ->
                            "The best gains keep their bounds too narrowly to be proved. "
                                + proof.violations().get(0).sentence()
                                + " A slightly higher loop.peak, or a better log, should do."));
    List<String> warnings =
        new ArrayList<>(limit.note().isEmpty() ? List.of() : List.of(limit.note()));
    if (peak > request.bounds().peak()) {
      warnings.add(new Obstacle(request, request.bounds().peak()).fallBack(peak));
    }
    new Obstacle(request, peak).bargain(best).ifPresent(warnings::add);
    if (!survivesDelay(controller)) {
      warnings.add(
          "These gains would not stand one more sample of delay. Check that each row of the log has the input that was applied after its measurement, and that your controller answers as promptly. A lower loop.noiseGain gives gentler gains.");
    }
    if (sdps.stalled()) {
      warnings.add(
          "The solver "
              + solver.name()
              + " stalled on the design's last step. The certificate holds, but another back end may find a slightly smaller gamma.");
    }
    progress.report(TASK, STAGES, STAGES);
    return controller.withWarnings(warnings);
  }

  /** No log can show that its inputs were written a row late, or that a controller will be slow. */
  private static boolean survivesDelay(PidController controller) {
    SimulatedLoop loop = controller.simulated(controller.certificate().model());
    LoopModel model = loop.plant();
    List<OutputModel> later =
        model.outputs().stream()
            .map(
                one ->
                    new OutputModel(
                        one.order(),
                        one.firstLags().stream().map(lag -> lag + 1).toList(),
                        one.taps(),
                        one.theta(),
                        one.spread(),
                        one.noise()))
            .toList();
    return LoopPlant.of(new LoopModel(later, model.delta()))
            .judge(loop.pid(), controller.bounds())
            .peak()
        < RINGING;
  }
}
