package io.github.dualgain.identification;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.identification.internal.fit.Steps;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** One run in memory. */
final class ArrayLog implements Log {
  private final double[][] states;
  private final double[][] inputs;

  ArrayLog(double[][] states, double[][] inputs) {
    if (inputs.length == 0
        || (states.length != inputs.length && states.length != inputs.length + 1)) {
      throw new BadInputException(
          "The log has "
              + count(states.length, "row")
              + " of states and "
              + inputs.length
              + " of inputs. It needs at least one input row, and as many state rows or one more.");
    }
    this.states = copy(states, states.length, "states");
    this.inputs = copy(inputs, states.length, "inputs");
  }

  private static double[][] copy(double[][] rows, int length, String kind) {
    double[][] copy = new double[length][];
    for (int k = 0; k < rows.length; k++) {
      if (rows[k].length != rows[0].length) {
        throw new BadInputException(
            "Row "
                + (k + 1)
                + " of the "
                + kind
                + " has "
                + count(rows[k].length, "value")
                + ", but row 1 has "
                + rows[0].length
                + ". Mark a missing value with NaN.");
      }
      copy[k] = rows[k].clone();
    }
    if (length > rows.length) {
      copy[rows.length] = new double[rows[0].length];
      Arrays.fill(copy[rows.length], Double.NaN);
    }
    return copy;
  }

  @Override
  public List<String> stateNames() {
    return numbered("x", states[0].length);
  }

  @Override
  public List<String> inputNames() {
    return numbered("u", inputs[0].length);
  }

  @Override
  public Summary replay(Sink sink) {
    Lines missing = new Lines();
    sink.startRun("");
    for (int k = 0; k < states.length; k++) {
      if (!Steps.isComplete(states[k]) || (k + 1 < states.length && !Steps.isComplete(inputs[k]))) {
        missing.add(k + 1L);
      }
      sink.row(states[k], inputs[k], k + 1L);
    }
    return new Summary(
        OptionalDouble.empty(),
        missing.count() == 0
            ? List.of()
            : List.of(
                "A value is NaN or infinite in "
                    + missing.describe("row")
                    + ". The steps that need it are left out."));
  }

  private static List<String> numbered(String prefix, int size) {
    return IntStream.rangeClosed(1, size).mapToObj(i -> prefix + i).toList();
  }
}
