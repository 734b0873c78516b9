package io.github.dualgain.loops.internal.probing;

import java.util.stream.IntStream;

/**
 * The lines of a periodic signal, grouped in octaves. Line k has the frequency 2πk / period, and
 * belongs to one input alone, so the inputs are independent. The lowest band is wider, to hold a
 * line of each input.
 *
 * <p>A spectrum is an array with a power for each <em>slot</em>: one band of one input.
 *
 * @param period the samples in a period, a power of 2
 * @param inputs the number of inputs
 */
public record Octaves(int period, int inputs) {
  /** The fewest steps that an experiment, or a part of one, may have. */
  public static final int FEWEST_STEPS = 20;

  private static final int SHORTEST = 32;
  private static final int LONGEST = 1 << 14;

  /** The bands of an experiment with this many steps, which is about one period long. */
  public static Octaves of(int steps, int inputs) {
    int nearest = Integer.highestOneBit((int) (steps * Math.sqrt(2)));
    return new Octaves(Math.max(SHORTEST, Math.min(LONGEST, nearest)), inputs);
  }

  /** The number of bands. */
  public int bands() {
    return Integer.numberOfTrailingZeros(period / end(0));
  }

  /** The length of a spectrum. */
  public int slots() {
    return bands() * inputs;
  }

  /** A slot's band, counted from the lowest. */
  public int band(int slot) {
    return slot / inputs;
  }

  /** A slot's input. */
  public int input(int slot) {
    return slot % inputs;
  }

  /** Where a band starts, in radians per sample. */
  public double low(int band) {
    return frequency(start(band));
  }

  /** Where a band ends, in radians per sample. */
  public double high(int band) {
    return frequency(end(band));
  }

  /** A line's frequency, in radians per sample. */
  public double frequency(int line) {
    return 2 * Math.PI * line / period;
  }

  /** The lines that share a slot's power evenly. */
  public int[] lines(int slot) {
    return IntStream.range(start(band(slot)), end(band(slot)))
        .filter(line -> line % inputs == input(slot))
        .toArray();
  }

  /** At most this many of a slot's lines, evenly spread, to take means over. */
  int[] someLines(int slot, int most) {
    int[] all = lines(slot);
    int count = Math.min(most, all.length);
    return IntStream.range(0, count)
        .map(k -> all[(2 * k + 1) * all.length / (2 * count)])
        .toArray();
  }

  /** The share of a white signal's power that falls in a slot's band. */
  public double whiteShare(int slot) {
    return (double) (end(band(slot)) - (band(slot) == 0 ? 0 : start(band(slot)))) / (period / 2.0);
  }

  private int start(int band) {
    return band == 0 ? 1 : end(band - 1);
  }

  private int end(int band) {
    return (inputs < 3 ? 4 : 8) << band;
  }
}
