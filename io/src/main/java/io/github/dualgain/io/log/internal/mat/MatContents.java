package io.github.dualgain.io.log.internal.mat;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.DateParser;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Finds the signals in a MATLAB file's variables: in arrays, structs, cells, iddata objects and
 * Simulink's structs.
 */
final class MatContents {
  private static final int DEEPEST = 8;

  private final List<MatVariable> variables = new ArrayList<>();
  private final List<String> objects = new ArrayList<>();

  List<MatVariable> variables() {
    return variables;
  }

  /** The variables that are objects whose contents only MATLAB can read, each with its class. */
  List<String> objects() {
    return objects;
  }

  void collect(String name, Array array, int depth) {
    if (depth > DEEPEST || array.getNumElements() == 0) {
      return;
    } else if (array instanceof Opaque object) {
      objects.add(name + " is an object of class " + object.getClassName());
    } else if (array instanceof Struct struct) {
      collectStruct(name, struct, depth);
    } else if (array instanceof Cell cell && runs(array).isEmpty()) {
      for (int i = 0; i < Math.min(cell.getNumElements(), LogTable.MOST_COLUMNS); i++) {
        collect(name + (i + 1), cell.get(i), depth + 1);
      }
    } else {
      add(name, runs(array));
    }
  }

  private void collectStruct(String name, Struct struct, int depth) {
    List<String> fields = struct.getFieldNames();
    int count = struct.getNumElements();
    if (count == 1 && fields.contains("OutputData") && fields.contains("InputData")) {
      collectIddata(name, struct);
    } else if (fields.contains("values") && name.endsWith("signals")) {
      for (int i = 0; i < count; i++) {
        List<MatArray> values = runs(struct.get("values", i));
        List<String> label = fields.contains("label") ? texts(struct.get("label", i)) : List.of();
        if (!values.isEmpty()) {
          variables.add(
              new MatVariable(
                  name + (count == 1 ? "" : i + 1) + ".values", values, label, null, Double.NaN));
        }
      }
    } else if (count == 1) {
      fields.forEach(field -> collect(name + "." + field, struct.get(field), depth + 1));
    } else {
      for (String field : fields) {
        add(
            name + "." + field,
            acrossElements(
                IntStream.range(0, count).<Array>mapToObj(i -> struct.get(field, i)).toList()));
      }
    }
  }

  private void collectIddata(String name, Struct data) {
    List<MatArray> times = runs(field(data, "SamplingInstants"));
    String unit = texts(field(data, "TimeUnit")).stream().findFirst().orElse("");
    double seconds = DateParser.unit(null, List.of(unit));
    double[] steps =
        items(field(data, "Ts")).stream()
            .mapToDouble(
                step ->
                    step instanceof Matrix number && number.getNumElements() == 1
                        ? number.getDouble(0)
                        : Double.NaN)
            .distinct()
            .toArray();
    if (steps.length > 1) {
      throw new BadInputException(
          "the experiments in "
              + name
              + " have different sample times, and one model cannot fit both. Save those of one sample time.");
    }
    double sampleTime =
        steps.length == 1 && steps[0] > 0
            ? steps[0] * (Double.isNaN(seconds) ? 1 : seconds)
            : Double.NaN;
    add(name + ".time" + (Double.isNaN(seconds) ? "" : " (" + unit + ")"), times);
    for (String kind : List.of("Output", "Input")) {
      List<MatArray> runs = runs(field(data, kind + "Data"));
      boolean input = kind.equals("Input");
      if (!runs.isEmpty()) {
        variables.add(
            new MatVariable(
                name + (input ? ".u" : ".y"),
                runs,
                texts(field(data, kind + "Name")),
                input,
                sampleTime));
      }
    }
  }

  private void add(String name, List<MatArray> runs) {
    if (!runs.isEmpty()) {
      variables.add(new MatVariable(name, runs));
    }
  }

  /**
   * One field of a struct array, whose elements are samples if they are many and short, and
   * otherwise experiments.
   */
  private static List<MatArray> acrossElements(List<Array> elements) {
    int width = elements.get(0).getNumElements();
    if (width < elements.size()
        && width > 0
        && elements.stream().allMatch(item -> isReal(item) && item.getNumElements() == width)) {
      elements.forEach(item -> ((Matrix) item).getDouble(width - 1));
      return List.of(
          new MatArray(
              elements.size(),
              width,
              false,
              i -> ((Matrix) elements.get(i / width)).getDouble(i % width)));
    }
    return experiments(elements);
  }

  /**
   * An array is one run, and a cell of arrays of one width has a run in each. None for anything
   * else.
   */
  private static List<MatArray> runs(@Nullable Array array) {
    return experiments(items(array));
  }

  private static List<MatArray> experiments(List<Array> items) {
    List<MatArray> runs =
        items.stream()
            .filter(MatContents::isReal)
            .flatMap(item -> MatArray.of(item.getDimensions(), ((Matrix) item)::getDouble).stream())
            .toList();
    // Fails now, and not in the middle of a fit, if a variable is smaller than it says.
    runs.forEach(run -> run.at(run.length() - 1, run.width() - 1));
    return runs.size() == items.size() && runs.stream().map(MatArray::width).distinct().count() == 1
        ? runs
        : List.of();
  }

  private static boolean isReal(Array array) {
    return array instanceof Matrix matrix && !(matrix instanceof Sparse) && !matrix.isComplex();
  }

  private static List<Array> items(@Nullable Array array) {
    if (array instanceof Cell cell) {
      return IntStream.range(0, cell.getNumElements()).<Array>mapToObj(cell::get).toList();
    }
    return array == null ? List.of() : List.of(array);
  }

  private static List<String> texts(@Nullable Array array) {
    return items(array).stream()
        .map(
            item ->
                item instanceof Char text && text.getNumRows() == 1 ? text.getString().strip() : "")
        .toList();
  }

  private static @Nullable Array field(Struct struct, String name) {
    return struct.getFieldNames().contains(name) ? struct.get(name) : null;
  }
}
