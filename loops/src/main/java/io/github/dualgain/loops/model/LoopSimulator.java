package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Seeds;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A seeded stand-in for a rig: read the outputs, then apply the inputs. A step allocates nothing.
 * Not safe for several threads.
 */
public final class LoopSimulator {
  private final LoopPlant plant;
  private final Sparse advance;
  private final Sparse measure;
  private final double[] restOutput;
  private final double[] restInput;
  private final SplittableRandom random;
  private final double[] next;
  private final double[] output;

  /** The state, then the noise, then the input. */
  private final double[] drive;

  LoopSimulator(LoopPlant plant, double[] restOutput, double[] restInput, long seed) {
    advance = new Sparse(plant.a().beside(plant.stateNoise()).beside(plant.b()));
    measure = new Sparse(plant.c().beside(plant.outputNoise()));
    this.plant = plant;
    this.restOutput = restOutput;
    this.restInput = restInput;
    random = new SplittableRandom(Seeds.NOISE.of(seed, 0));
    next = new double[plant.a().rows()];
    output = new double[plant.loops()];
    drive = new double[next.length + plant.stateNoise().columns() + plant.loops()];
    sense();
  }

  /** One measured output, counted from 0. It stays the same until an input is applied. */
  public double output(int index) {
    return restOutput[index] + output[index];
  }

  /**
   * Reads all measured outputs.
   *
   * @param into takes a value for each output
   * @return {@code into}
   */
  public double[] outputs(double[] into) {
    for (int i = 0; i < output.length; i++) {
      into[i] = output(i);
    }
    return into;
  }

  /**
   * Applies the inputs for one sample.
   *
   * @param input a value for each input, in its own unit
   * @throws BadInputException if its length is wrong
   */
  public void apply(double[] input) {
    if (input.length != restInput.length) {
      throw new BadInputException(
          "The plant has " + restInput.length + " inputs, but got " + input.length + ".");
    }
    for (int j = 0; j < input.length; j++) {
      drive[drive.length - input.length + j] = plant.effect(input[j]) - plant.effect(restInput[j]);
    }
    advance.times(drive, next);
    System.arraycopy(next, 0, drive, 0, next.length);
    sense();
  }

  private void sense() {
    for (int j = next.length; j < drive.length - restInput.length; j++) {
      drive[j] = random.nextGaussian();
    }
    measure.times(drive, output);
  }

  /** A matrix's entries that are not 0: dead time makes many states, each with one. */
  private static final class Sparse {
    private final int[] rows;
    private final int[] columns;
    private final double[] values;

    Sparse(Matrix matrix) {
      double[] all = matrix.flatten();
      int[] places = IntStream.range(0, all.length).filter(k -> all[k] != 0).toArray();
      rows = IntStream.of(places).map(k -> k / matrix.columns()).toArray();
      columns = IntStream.of(places).map(k -> k % matrix.columns()).toArray();
      values = IntStream.of(places).mapToDouble(k -> all[k]).toArray();
    }

    void times(double[] vector, double[] product) {
      Arrays.fill(product, 0);
      for (int k = 0; k < values.length; k++) {
        product[rows[k]] += values[k] * vector[columns[k]];
      }
    }
  }
}
