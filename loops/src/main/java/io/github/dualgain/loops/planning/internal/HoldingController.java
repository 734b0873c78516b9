package io.github.dualgain.loops.planning.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.certificate.Certifier;
import io.github.dualgain.loops.internal.design.DesignCase;
import io.github.dualgain.loops.internal.design.Frequency;
import io.github.dualgain.loops.internal.design.Grid;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.planning.Holding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What holds the plant during an experiment.
 *
 * @param pid the controller; empty in open loop
 * @param proved whether every plant in the region is stable so
 * @param warnings what the user must know of it
 */
public record HoldingController(Optional<Pid> pid, boolean proved, List<String> warnings) {
  private static final double SLOWEST = 1e-5;

  /**
   * The holder that the settings ask for.
   *
   * @throws UnreachableTargetException if it does not exist, or the estimate is not stable under it
   */
  public static HoldingController choose(FittedLog fitted, Holding holding) {
    Optional<Pid> current = fitted.current();
    return switch (holding) {
      case OPEN -> of(fitted, Optional.empty()).orElseThrow(() -> unstable(fitted, "in open loop"));
      case CURRENT -> {
        if (current.isEmpty()) {
          throw new BadInputException(
              "exploration.holding is current, but no controller is given. Set loop.current.");
        }
        yield of(fitted, current).orElseThrow(() -> unstable(fitted, "under loop.current"));
      }
      case CERTIFIED ->
          certified(fitted)
              .orElseThrow(
                  () ->
                      new UnreachableTargetException(
                          "exploration.holding is certified, but the log certifies no controller. Set it to auto."));
      case AUTO -> safest(fitted);
    };
  }

  /** The same controller as in an earlier part, unless the new estimate is not stable under it. */
  public static HoldingController keep(FittedLog fitted, Optional<Pid> pid) {
    return of(fitted, pid).orElseGet(() -> safest(fitted));
  }

  private static HoldingController safest(FittedLog fitted) {
    Optional<HoldingController> present =
        fitted.current().flatMap(pid -> of(fitted, Optional.of(pid)));
    if (present.isPresent()) {
      return present.get();
    }
    Optional<HoldingController> open = of(fitted, Optional.empty());
    HoldingController chosen =
        open.filter(HoldingController::proved)
            .or(() -> certified(fitted))
            .or(() -> open)
            .orElseThrow(
                () ->
                    unstable(
                        fitted,
                        fitted.current().isEmpty() ? "in open loop" : "under loop.current"));
    if (fitted.current().isEmpty()) {
      return chosen;
    }
    List<String> warnings = new ArrayList<>(chosen.warnings);
    warnings.add(
        "The estimate is not stable under loop.current, so the experiment runs "
            + (chosen.pid.isPresent() ? "under the best certified controller" : "in open loop")
            + ". Check the signs and units of its gains.");
    return new HoldingController(chosen.pid, chosen.proved, warnings);
  }

  private static Optional<HoldingController> certified(FittedLog fitted) {
    return fitted
        .certified()
        .map(pid -> new HoldingController(Optional.of(pid), true, afterwards(fitted)));
  }

  /** Empty if the estimate is not stable so. */
  private static Optional<HoldingController> of(FittedLog fitted, Optional<Pid> pid) {
    LoopModel model = fitted.estimate().model();
    LoopPlant plant = LoopPlant.of(model);
    if (pid.isEmpty() ? !plant.isStable() : !plant.judge(pid.get()).stable()) {
      return Optional.empty();
    }
    LoopBounds bounds = fitted.bounds();
    boolean proved =
        pid.isEmpty()
            ? isSurelyStable(model)
            : Certifier.leastPeak(model, pid.get(), bounds.inputScales(), bounds.outputScales())
                .certificate()
                .isPresent();
    List<String> warnings = new ArrayList<>(pid.isEmpty() ? List.of() : afterwards(fitted));
    if (!proved) {
      warnings.add(
          pid.isEmpty()
              ? "The log does not rule out a plant that integrates or is unstable, and the experiment runs in open loop."
                  + " If yours is such a plant, give the controller that holds it as loop.current."
              : "The log does not prove that the holding controller keeps the plant stable. Watch the experiment, and set limits.outputs.");
    }
    return Optional.of(new HoldingController(pid, proved, warnings));
  }

  private static List<String> afterwards(FittedLog fitted) {
    return isSurelyStable(fitted.estimate().model())
        ? List.of()
        : List.of(
            "The plant may integrate or be unstable, so a fixed input may not hold it."
                + " Your own controller must take over as soon as the experiment ends or stops.");
  }

  /** Whether the estimate is stable, and no plant in the region has a pole on the unit circle. */
  public static boolean isSurelyStable(LoopModel model) {
    for (Frequency point : Grid.fine(List.of(DesignCase.of(model)), SLOWEST).points()) {
      for (int i = 0; i < model.loops(); i++) {
        if (!(point.equations().block(i, i, 1, 1).squaredSize() > point.uncertainty(i).re(i, i))) {
          return false;
        }
      }
    }
    return LoopPlant.of(model).isStable();
  }

  private static UnreachableTargetException unstable(FittedLog fitted, String how) {
    return new UnreachableTargetException(
        "The estimate is not stable "
            + how
            + ", so it cannot be probed that way. Give a controller that holds the plant as loop.current"
            + (fitted.certified().isPresent()
                ? ", or set exploration.holding to certified."
                : "."));
  }
}
