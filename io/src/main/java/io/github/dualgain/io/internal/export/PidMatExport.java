package io.github.dualgain.io.internal.export;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.LinearLaw;
import io.github.dualgain.loops.tuning.GainSchedule;
import io.github.dualgain.loops.tuning.PidController;
import java.util.List;
import java.util.stream.IntStream;

/** A PID as a MATLAB level 5 file, with the estimated plant and its region. */
public final class PidMatExport {
  private static final int VERSION = 1;

  private PidMatExport() {}

  public static byte[] bytes(PidController controller) {
    Pid pid = controller.pid();
    PlantSignals signals = controller.estimate().signals();
    LoopModel model = controller.estimate().model();
    StateSpace realisation = LinearLaw.of(pid).realisation();
    LoopPlant plant = LoopPlant.of(model);
    MatWriter file =
        new MatWriter()
            .add("formatName", "dualgain-pid")
            .add("formatVersion", VERSION)
            .add("Kp", pid.kp())
            .add("Ki", pid.ki())
            .add("Kd", pid.kd())
            .add("Tf", pid.filterTime())
            .add("sampleTime", pid.sampleTime())
            .add("setpointWeight", controller.setpointWeight())
            .add("Ak", realisation.a())
            .add("Bk", realisation.b())
            .add("Ck", realisation.c())
            .add("Dk", realisation.d())
            .add("gamma", controller.gamma())
            .add("peak", controller.bounds().peak())
            .add("noiseGain", controller.bounds().noiseGain())
            .add("probability", controller.probability())
            .add("inputScales", PidParts.values(controller.bounds().inputScales()))
            .add("outputScales", PidParts.values(controller.bounds().outputScales()))
            .add("setpoint", PidParts.values(signals.setpoint()))
            .add("holdingInput", PidParts.values(signals.holdingInput()))
            .add("inputLimits", PidParts.limits(controller))
            .add("outputs", signals.measuredNames())
            .add("inputs", signals.inputNames())
            .add("A", plant.a())
            .add("B", plant.b())
            .add("C", plant.c())
            .add("assumptions", controller.assumptions())
            .add("logSampleTime", controller.estimate().sampleTime())
            .add("caveats", controller.certificate().caveats())
            .add("warnings", controller.warnings());
    controller
        .settings()
        .deployment()
        .device()
        .ifPresent(
            device ->
                file.add("device", device.name())
                    .add("settingNames", List.copyOf(controller.deviceSettings().keySet()))
                    .add(
                        "settings",
                        PidParts.values(List.copyOf(controller.deviceSettings().values()))));
    controller
        .schedule()
        .map(GainSchedule::table)
        .ifPresent(
            table ->
                file.add("scheduleBy", controller.estimate().findings().range().orElseThrow().by())
                    .add(
                        "schedule",
                        Matrix.of(
                            IntStream.range(0, table.at().size())
                                .mapToObj(k -> row(table.at().get(k), table.gains().get(k)))
                                .toArray(double[][]::new))));
    List<OutputModel> outputs = model.outputs();
    int loops = model.loops();
    file.add("order", outputs.stream().mapToDouble(OutputModel::order).toArray())
        .add("firstLag", Matrix.build(loops, loops, (i, j) -> outputs.get(i).firstLags().get(j)))
        .add("taps", Matrix.build(loops, loops, (i, j) -> outputs.get(i).taps().get(j)));
    for (int i = 0; i < loops; i++) {
      file.add("theta" + (i + 1), outputs.get(i).theta())
          .add("L" + (i + 1), outputs.get(i).spread());
    }
    return file.bytes();
  }

  private static double[] row(double at, Pid pid) {
    return new double[] {
      at, pid.kp().get(0, 0), pid.ki().get(0, 0), pid.kd().get(0, 0), pid.filterTime()
    };
  }
}
