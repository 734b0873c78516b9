package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Goal;
import io.github.dualgain.loops.internal.design.QuickDesign;
import io.github.dualgain.loops.model.LoopModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One spectrum, and the controllers that it is forecast to allow at each <em>power</em>: a factor
 * on the whole spectrum. For one thread.
 */
public final class SpectrumShape {
  private static final double STRIDE = 4;

  /** No spectrum needs scaling by more than the stride to this power. */
  private static final int STRIDES = 20;

  /** A power is found to within this factor. */
  private static final double PRECISION = 1.03;

  private final InformationForecast forecast;
  private final double[] spectrum;
  private final RegionForecast regions;
  private final Design guess;
  private final NavigableMap<Double, Optional<Design>> known = new TreeMap<>();

  /**
   * Takes a spectrum.
   *
   * @param guess a design to start from, whose goal is kept, but for the whole region
   */
  public SpectrumShape(InformationForecast forecast, double[] spectrum, Design guess) {
    this.forecast = forecast;
    this.spectrum = spectrum.clone();
    this.guess = guess;
    regions = new RegionForecast(forecast, spectrum);
  }

  /** The forecast that it rests on. */
  public InformationForecast forecast() {
    return forecast;
  }

  /** The spectrum at a power. */
  public double[] spectrum(double power) {
    return Arrays.stream(spectrum).map(value -> value * power).toArray();
  }

  RegionForecast regions() {
    return regions;
  }

  /** The best design if the estimate stays where it is; empty if none meets the goal. */
  public Optional<Design> expected(double power) {
    Optional<Design> design = known.get(power);
    if (design == null) {
      design = design(regions.expected(power), near(power)).filter(Design::meetsGoal);
      known.put(power, design);
    }
    return design;
  }

  /** The γ of {@link #expected}; infinite if there is none. */
  public double gamma(double power) {
    return expected(power).map(Design::gamma).orElse(Double.POSITIVE_INFINITY);
  }

  /** The known design whose power is nearest. */
  Design near(double power) {
    return known.entrySet().stream()
        .filter(entry -> entry.getValue().isPresent())
        .min(Comparator.comparingDouble(entry -> Math.abs(Math.log(entry.getKey() / power))))
        .flatMap(Map.Entry::getValue)
        .orElse(guess);
  }

  private static Optional<Design> design(LoopModel model, Design near) {
    Goal goal = near.goal().withRadius(1);
    QuickDesign quick = new QuickDesign(model);
    return quick
        .from(near.gains(), goal)
        .filter(Design::meetsGoal)
        .or(() -> quick.rough(goal, List.of(near.gains())));
  }

  /**
   * The least power that is forecast to reach a γ.
   *
   * @param gamma infinite for any controller at all
   * @param most the result if no lower power will do; finite
   */
  public double powerFor(double gamma, double most) {
    double wanted = Math.min(gamma, Double.MAX_VALUE);
    double strong = Math.min(most, Math.max(regions.tellingPower(), lowestKnown(wanted)));
    double weak = 0;
    for (int k = 0; gamma(strong) > wanted; k++) {
      if (strong == most) {
        return most;
      }
      weak = strong;
      strong = k < STRIDES ? Math.min(most, strong * STRIDE) : most;
    }
    for (int k = 0; weak == 0 && k < STRIDES; k++) {
      if (gamma(strong / STRIDE) > wanted) {
        weak = strong / STRIDE;
      } else {
        strong /= STRIDE;
      }
    }
    while (weak > 0 && strong > PRECISION * weak) {
      // 1/γ is nearly linear in the logarithm of the power, and stays finite.
      double along = (1 / wanted - 1 / gamma(weak)) / (1 / gamma(strong) - 1 / gamma(weak));
      double margin = Math.log(PRECISION) / Math.log(strong / weak) / 2;
      along = Double.isFinite(gamma(weak)) ? Math.max(margin, Math.min(1 - margin, along)) : 0.5;
      double trial = weak * Math.pow(strong / weak, along);
      if (gamma(trial) > wanted) {
        weak = trial;
      } else {
        strong = trial;
      }
    }
    return strong;
  }

  private double lowestKnown(double gamma) {
    return known.keySet().stream().filter(power -> gamma(power) <= gamma).findFirst().orElse(0.0);
  }
}
