package io.github.dualgain.loops.planning.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.Sizes;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.model.Limits.Range;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** One planning question: the data, their fit, the frozen bounds and the experiment's settings. */
public final class PlanRequest {
  /** With nothing certified yet, the target is this many times the estimate's own γ. */
  public static final double FIRST_CERTIFICATE = 3;

  /** A certified γ this many times the estimate's own is as good as none. */
  public static final double USELESS = 100;

  /**
   * A design on a grid must stay this far below a target: its gains are rounded and then proved.
   */
  public static final double MARGIN = 0.997;

  private static final Range OPEN = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The draws of a rehearsal, by the number of loops. */
  private static final List<Integer> DRAWS = List.of(200, 50, 30, 20);

  private final FittedLog fitted;
  private final LoopExploration exploration;
  private final List<Range> limits;
  private final Matrix weight;

  /**
   * Checks the settings against the data.
   *
   * @throws BadInputException if the limits or the weights are for another number of loops
   */
  public PlanRequest(FittedLog fitted, LoopExploration exploration) {
    this.fitted = fitted;
    this.exploration = exploration;
    limits =
        Stream.concat(
                sized("outputs", exploration.outputLimits()).stream(),
                sized("inputs", exploration.inputLimits()).stream())
            .toList();
    weight =
        Linear.blockDiagonal(
            sized("exploration.Q", exploration.weights().state(), "output"),
            sized("exploration.R", exploration.weights().input(), "input"));
  }

  private List<Range> sized(String kind, List<Range> ranges) {
    int loops = estimate().loops();
    if (!ranges.isEmpty() && ranges.size() != loops) {
      throw new BadInputException(
          "limits."
              + kind
              + " has "
              + ranges.size()
              + " ranges, but data."
              + kind
              + " has "
              + loops
              + ". Give one [low, high] for each.");
    }
    return ranges.isEmpty() ? Collections.nCopies(loops, OPEN) : ranges;
  }

  private Matrix sized(String name, Matrix given, String kind) {
    int loops = estimate().loops();
    Matrix full = given.rows() == 1 ? Matrix.identity(loops).times(given.get(0, 0)) : given;
    Sizes.require(
        name, full, loops, loops, "give one number, one for each " + kind + ", or a square matrix");
    return full;
  }

  public PlanRequest with(LoopExploration other) {
    return new PlanRequest(fitted, other);
  }

  public FittedLog fitted() {
    return fitted;
  }

  public PlannerSetup planner() {
    return fitted.planner();
  }

  public LoopEstimate estimate() {
    return fitted.estimate();
  }

  public LoopExploration exploration() {
    return exploration;
  }

  /** W, 2p×2p: a step costs vᵀ W v, with v = [y; u] in the log's units. */
  public Matrix weight() {
    return weight;
  }

  /** The limits of a signal of v. */
  public Range limits(int signal) {
    return limits.get(signal);
  }

  /** A range for each input. */
  public List<Range> inputLimits() {
    return limits.subList(estimate().loops(), limits.size());
  }

  /** Whether the user chose a target or a budget. */
  public boolean hasOwnAim() {
    return exploration.gamma().isPresent() || exploration.budget().isPresent();
  }

  /** A signal of v at the operating point. */
  public double rest(int signal) {
    int loops = estimate().loops();
    PlantSignals signals = estimate().signals();
    return signal < loops
        ? signals.setpoint().get(signal)
        : signals.holdingInput().get(signal - loops);
  }

  /** What the design divides a signal of v by. */
  public double scale(int signal) {
    int loops = estimate().loops();
    return signal < loops
        ? fitted.scaling().output(signal)
        : fitted.scaling().input(signal - loops);
  }

  /** A signal of v as a message names it. */
  public String describe(int signal) {
    int loops = estimate().loops();
    PlantSignals signals = estimate().signals();
    return signal < loops
        ? "output " + Words.quote(signals.measuredNames().get(signal))
        : "input " + Words.quote(signals.inputNames().get(signal - loops));
  }

  /** The γ that a design must reach on its grid, in its own units, for the user's to be proved. */
  public double onGrid(double gamma) {
    return MARGIN * fitted.scaling().scaledGamma(gamma);
  }

  /** The user's γ that a design with this γ on its grid can promise, in four digits. */
  public double promise(double onGrid) {
    return roundedUp(fitted.scaling().userGamma(onGrid) / MARGIN);
  }

  public static double roundedUp(double gamma) {
    return Double.parseDouble(Numbers.upper(gamma));
  }

  /** The draws in a rehearsal. */
  public int draws() {
    return exploration.rehearsals().orElse(DRAWS.get(estimate().loops() - 1));
  }
}
