package io.github.dualgain.io.internal.export;

import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.stored.OperatingPoint;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Controller;
import java.util.List;

/** A controller as a MATLAB level 5 file, with a variable for each field. */
public final class MatExport {
  private static final int VERSION = 1;

  private MatExport() {}

  public static byte[] bytes(Controller controller) {
    return variables(controller).bytes();
  }

  private static MatWriter variables(Controller controller) {
    Estimate estimate = controller.estimate();
    OperatingPoint point = new OperatingPoint(estimate);
    List<OperatingPoint.Entry> entries = point.entries();
    Performance performance = controller.certificate().performance();
    MatWriter file =
        new MatWriter()
            .add("formatName", "dualgain-controller")
            .add("formatVersion", VERSION)
            .add("K", controller.gain())
            .add("gamma", controller.gamma())
            .add("target", controller.target())
            .add("met", controller.met())
            .add("probability", controller.probability())
            .add("setpoint", estimate.setpoint())
            .add("holdingInput", estimate.holdingInput())
            .add("sampleTime", point.sampleTime().orElse(-1))
            .add("logSampleTime", estimate.sampleTime().orElse(-1))
            .add("decimation", estimate.decimation())
            .add("lags", estimate.lags())
            .add("states", estimate.stateNames())
            .add("inputs", estimate.inputNames())
            .add("stateNames", entries.stream().map(OperatingPoint.Entry::name).toList())
            .add("stateLags", entries.stream().mapToDouble(OperatingPoint.Entry::lag).toArray())
            .add("restingState", point.restingState())
            .add("A", estimate.a())
            .add("B", estimate.b())
            .add("F", estimate.noiseInput())
            .add("C", performance.c())
            .add("D", performance.d())
            .add("Dw", performance.dw().orElseThrow())
            .add("noiseCovariance", estimate.noiseCovariance())
            .add("information", estimate.information())
            .add("assumptions", Certificate.assumptions())
            .add("sensitivityPeak", controller.sensitivityPeak())
            .add("caveats", controller.caveats().stream().map(Caveat::message).toList())
            .add("warnings", controller.warnings());
    if (performance.weights().isEmpty()) {
      return file;
    }
    Performance.Quadratic weights = performance.weights().get();
    return file.add("Qp", weights.qp()).add("Sp", weights.sp()).add("Rp", weights.rp());
  }
}
