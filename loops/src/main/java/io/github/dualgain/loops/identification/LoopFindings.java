package io.github.dualgain.loops.identification;

import io.github.dualgain.loops.model.LoopModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a fit found beside its region. Immutable: each setting gives a new value. */
public final class LoopFindings {
  /** Nothing. */
  public static final LoopFindings NONE = new LoopFindings();

  private List<LoopCaveat> caveats = List.of();
  private List<LoopModel> rivals = List.of();
  private List<LoadPath> loads = List.of();
  private Optional<OperatingRange> range = Optional.empty();
  private Repairs repairs = Repairs.NONE;
  private Supplier<List<LoopEstimate>> fallbacks = List::of;

  /**
   * What was done to the log before the fit.
   *
   * @param periods for each output, the period at which it was unwrapped, or 0; empty for none
   * @param spikes for each output, the rows whose readings were replaced by those around them,
   *     counted from 0 through all runs; empty for none
   * @param atRest whether the plant was taken to be at rest when each test began
   */
  public record Repairs(List<Double> periods, List<List<Integer>> spikes, boolean atRest) {
    /** The log as it is. */
    public static final Repairs NONE = new Repairs(List.of(), List.of(), false);

    /** Copies the lists, and empties those that say nothing. */
    public Repairs {
      periods = periods.stream().allMatch(period -> period == 0) ? List.of() : List.copyOf(periods);
      spikes =
          spikes.stream().allMatch(List::isEmpty)
              ? List.of()
              : spikes.stream().map(List::copyOf).toList();
    }
  }

  /**
   * How a measured load enters one output's equation, in the log's units.
   *
   * @param load its name
   * @param output counted from 0
   * @param firstLag that of the first tap, in rows
   * @param taps by rising lag
   */
  public record LoadPath(String load, int output, int firstLag, List<Double> taps) {
    /** Copies the list. */
    public LoadPath {
      taps = List.copyOf(taps);
    }
  }

  private LoopFindings() {}

  /** A path from each measured load to each output. */
  public List<LoadPath> loads() {
    return loads;
  }

  /**
   * The regions over the plant's range, if its response changes. The estimate's own is then that at
   * its set point.
   */
  public Optional<OperatingRange> range() {
    return range;
  }

  /** Sets {@link #range()}; null for none. */
  public LoopFindings withRange(@Nullable OperatingRange value) {
    return with(copy -> copy.range = Optional.ofNullable(value));
  }

  /** Sets {@link #loads()}. */
  public LoopFindings withLoads(List<LoadPath> value) {
    return with(copy -> copy.loads = List.copyOf(value));
  }

  /** The estimate's caveats, with their kinds and places. */
  public List<LoopCaveat> caveats() {
    return caveats;
  }

  /**
   * Plants of other shapes that fit about as well. Gains must keep them stable, and near the peak.
   */
  public List<LoopModel> rivals() {
    return rivals;
  }

  /** What was done to the log. */
  public Repairs repairs() {
    return repairs;
  }

  /**
   * Estimates that assume more, for where this one certifies nothing. Each says what it assumes in
   * a caveat. They are fitted when they are first asked for, and are neither stored nor compared.
   */
  public List<LoopEstimate> fallbacks() {
    return fallbacks.get();
  }

  /** Sets {@link #caveats()}. */
  public LoopFindings withCaveats(List<LoopCaveat> value) {
    return with(copy -> copy.caveats = List.copyOf(value));
  }

  /** Sets {@link #rivals()}. */
  public LoopFindings withRivals(List<LoopModel> value) {
    return with(copy -> copy.rivals = List.copyOf(value));
  }

  /** Sets {@link #repairs()}. */
  public LoopFindings withRepairs(Repairs value) {
    return with(copy -> copy.repairs = value);
  }

  LoopFindings withFallbacks(Supplier<List<LoopEstimate>> value) {
    return with(copy -> copy.fallbacks = value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LoopFindings that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(caveats, rivals, repairs, loads, range);
  }

  private LoopFindings with(Consumer<LoopFindings> change) {
    LoopFindings copy = new LoopFindings();
    copy.caveats = caveats;
    copy.rivals = rivals;
    copy.loads = loads;
    copy.range = range;
    copy.repairs = repairs;
    copy.fallbacks = fallbacks;
    change.accept(copy);
    return copy;
  }
}
