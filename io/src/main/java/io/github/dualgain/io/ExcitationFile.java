package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.FirstExperiment;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.export.Csv;
import java.nio.file.Path;
import java.util.List;

/** The file {@code excitation.csv}: the inputs of a {@link FirstExperiment}, ready to apply. */
public final class ExcitationFile {
  private ExcitationFile() {}

  /**
   * Writes a row for each step, atomically.
   *
   * @param file the CSV file to make
   * @param names one for each input
   * @param inputs a row for each step, and a column for each input
   * @throws BadInputException if the names do not match the columns
   */
  public static void write(Path file, List<String> names, Matrix inputs) {
    if (names.size() != inputs.columns()) {
      throw new BadInputException(
          "There are "
              + Words.count(names.size(), "name")
              + " for "
              + Words.count(inputs.columns(), "input")
              + ". Give one for each.");
    }
    AtomicFiles.write(
        file,
        stream -> {
          stream.write(Csv.bytes("# dualgain inputs 1\n" + Csv.header(names)));
          for (int k = 0; k < inputs.rows(); k++) {
            double[] input = inputs.block(k, 0, 1, inputs.columns()).flatten();
            stream.write(Csv.bytes(Csv.append(new StringBuilder(), input).append('\n')));
          }
        });
  }
}
