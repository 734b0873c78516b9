package io.github.dualgain.io.internal.export;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.stored.OperatingPoint;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Controller;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** A controller as a MATLAB level 5 file, with a variable for each field. */
public final class MatExport {
  private static final int VERSION = 1;

  private MatExport() {}

  public static byte[] bytes(Controller controller) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MatFile file = variables(controller);
        Sink sink = Sinks.wrapNonSeeking(bytes)) {
      Mat5.newWriter(sink).setDeflateLevel(0).writeMat(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static MatFile variables(Controller controller) {
    Estimate estimate = controller.estimate();
    OperatingPoint point = new OperatingPoint(estimate);
    List<OperatingPoint.Entry> entries = point.entries();
    Performance performance = controller.certificate().performance();
    MatFile file =
        Mat5.newMatFile()
            .addArray("formatName", Mat5.newString("dualgain-controller"))
            .addArray("formatVersion", Mat5.newScalar(VERSION))
            .addArray("K", matrix(controller.gain()))
            .addArray("gamma", Mat5.newScalar(controller.gamma()))
            .addArray("target", Mat5.newScalar(controller.target()))
            .addArray("met", Mat5.newLogicalScalar(controller.met()))
            .addArray("probability", Mat5.newScalar(controller.probability()))
            .addArray("setpoint", column(estimate.setpoint()))
            .addArray("holdingInput", column(estimate.holdingInput()))
            .addArray("sampleTime", Mat5.newScalar(point.sampleTime().orElse(-1)))
            .addArray("logSampleTime", Mat5.newScalar(estimate.sampleTime().orElse(-1)))
            .addArray("decimation", Mat5.newScalar(estimate.decimation()))
            .addArray("lags", Mat5.newScalar(estimate.lags()))
            .addArray("states", texts(estimate.stateNames()))
            .addArray("inputs", texts(estimate.inputNames()))
            .addArray(
                "stateNames", texts(entries.stream().map(OperatingPoint.Entry::name).toList()))
            .addArray(
                "stateLags",
                column(entries.stream().mapToDouble(OperatingPoint.Entry::lag).toArray()))
            .addArray("restingState", column(point.restingState()))
            .addArray("A", matrix(estimate.a()))
            .addArray("B", matrix(estimate.b()))
            .addArray("F", matrix(estimate.noiseInput()))
            .addArray("C", matrix(performance.c()))
            .addArray("D", matrix(performance.d()))
            .addArray("Dw", matrix(performance.dw().orElseThrow()))
            .addArray("noiseCovariance", matrix(estimate.noiseCovariance()))
            .addArray("information", matrix(estimate.information()))
            .addArray("assumptions", texts(Certificate.assumptions()))
            .addArray("warnings", texts(controller.warnings()));
    if (performance.weights().isEmpty()) {
      return file;
    }
    Performance.Quadratic weights = performance.weights().get();
    return file.addArray("Qp", matrix(weights.qp()))
        .addArray("Sp", matrix(weights.sp()))
        .addArray("Rp", matrix(weights.rp()));
  }

  private static Array column(double[] values) {
    return matrix(Matrix.column(values));
  }

  private static Array matrix(Matrix values) {
    var matrix = Mat5.newMatrix(values.rows(), values.columns());
    for (int i = 0; i < values.rows(); i++) {
      for (int j = 0; j < values.columns(); j++) {
        matrix.setDouble(i, j, values.get(i, j));
      }
    }
    return matrix;
  }

  private static Array texts(List<String> texts) {
    Cell cell = Mat5.newCell(texts.size(), 1);
    for (int i = 0; i < texts.size(); i++) {
      // Readers disagree on the length of a character beyond 16 bits.
      cell.set(i, Mat5.newString(texts.get(i).replaceAll("[^\\x00-\\uD7FF\\uE000-\\uFFFF]", "?")));
    }
    return cell;
  }
}
