package io.github.dualgain.loops.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.certificate.Certifier;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.model.Deployment;
import io.github.dualgain.loops.model.Device;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.PidLaw;
import io.github.dualgain.loops.model.internal.Runner;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopPlanner;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other laws, sample times and terms, judged on true plants at the controller's own rate. */
class DeploymentTest {
  private static final Tuner TUNER = Tuner.using(Solvers.named("native"));
  private static final Log LOG = log(600, 1);
  private static final LoopEstimate ESTIMATE = LoopIdentification.defaults().fit(LOG);

  private static LoopPlant plant(double sampleTime) {
    return LoopPlant.ofLags(2, List.of(15.0, 3.0), 2, sampleTime, 0.05);
  }

  private static Log log(int rows, long seed) {
    LoopSimulator rig = plant(1).simulator(seed);
    Random random = new Random(seed);
    double[][] outputs = new double[rows][1];
    double[][] inputs = new double[rows][];
    for (int row = 0; row < rows; row++) {
      rig.outputs(outputs[row]);
      inputs[row] = row % 9 == 0 ? new double[] {2 * random.nextDouble() - 1} : inputs[row - 1];
      rig.apply(inputs[row]);
    }
    return Log.of(outputs, inputs);
  }

  private static LoopSettings on(Deployment deployment) {
    return LoopSettings.defaults().withDeployment(deployment);
  }

  @ParameterizedTest
  @CsvSource({"0.1, PID", "0.7, PID", "1.5, PID", "3, PI", "0.25, PD", "1, PD", "2, P"})
  void theBoundsHoldAtTheControllersOwnRate(double time, LoopSettings.Terms terms) {
    PidController controller =
        TUNER.tune(ESTIMATE, on(Deployment.NONE.withSampleTime(time)).withController(terms));
    assertThat(controller.verify()).isEmpty();
    assertThat(controller.pid().sampleTime()).isEqualTo(time);
    LoopPlant.Judgement truth = plant(time).judge(controller.pid());
    assertThat(truth.peak()).isBetween(1.3, 1.6);
    double gamma =
        terms.name().contains("I") ? truth.gamma() : 2 / (1 + 2 * controller.pid().kp().get(0, 0));
    assertThat(gamma / controller.gamma()).isBetween(0.6, 1.0);

    LoopSimulator rig = plant(time).withoutNoise().simulator(0);
    PidLaw law =
        new PidLaw(
            controller.pid(), controller.setpointWeight(), List.of(), new double[1], new double[1]);
    double highest = 0;
    for (int step = 0; step < 400 / time; step++) {
      rig.apply(law.input(rig.outputs(new double[1])));
      law.setSetpoint(new double[] {1});
      highest = Math.max(highest, rig.output(0));
    }
    assertThat(controller.stepQualities().get(0).overshoot())
        .isCloseTo(highest / rig.output(0) - 1, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1.2, 2, 4.5})
  void aResampledModelIsThePlantSampledAtThatRate(double time) {
    // (1 − e^(−1/5)) / (z − e^(−1/5)), three rows late.
    OutputModel lag =
        new OutputModel(
            1,
            List.of(4),
            List.of(1),
            Matrix.of(new double[] {Math.exp(-0.2), 1 - Math.exp(-0.2)}),
            Matrix.zeros(2, 2),
            OutputModel.Noise.NONE);
    Runner runner = Runner.of(on(Deployment.NONE.withSampleTime(time)), OptionalDouble.of(1), 1);
    LoopPlant found =
        LoopPlant.of(runner.simulated(runner.region(new LoopModel(List.of(lag), 0.05)), time));
    LoopPlant exact = LoopPlant.ofLags(1, List.of(5.0), 3, time, 0);
    for (double omega = 0.01; omega < Math.PI; omega *= 2) {
      assertThat(found.response(omega).real().get(0, 0))
          .isCloseTo(exact.response(omega).real().get(0, 0), within(1e-9));
      assertThat(found.response(omega).imaginary().get(0, 0))
          .isCloseTo(exact.response(omega).imaginary().get(0, 0), within(1e-9));
    }
  }

  @Test
  void aFasterControllerWithTooMuchGainAboveTheLogIsNotProved() {
    Pid sharp = new Pid(Matrix.diagonal(1), Matrix.diagonal(0.05), Matrix.diagonal(2), 0, 0.01);
    Pid filtered = new Pid(sharp.kp(), sharp.ki(), sharp.kd(), 2, 0.01);
    LoopBounds loose = new LoopBounds(2, 1e4, List.of(1.0), List.of(1.0));
    assertThat(Certifier.certify(ESTIMATE.model(), 1, List.of(sharp), loose).certificate())
        .isEmpty();
    LoopCertificate proved =
        Certifier.certify(ESTIMATE.model(), 1, List.of(filtered), loose)
            .certificate()
            .orElseThrow();
    assertThat(
            new LoopCertificate(
                    proved.model(),
                    sharp,
                    loose,
                    proved.gamma(),
                    List.of(),
                    proved.bands(),
                    1,
                    List.of())
                .faults())
        .anyMatch(fault -> fault.contains("above the log's Nyquist"));
    assertThat(proved.allAssumptions()).anyMatch(text -> text.contains("top octave"));
  }

  @Test
  void aDeviceOfOnesOwnIsProvedInEachUsualForm() {
    Device device =
        Device.described(
            Map.of(
                "form",
                "standard",
                "filter",
                "ratio",
                "N",
                "3",
                "timeUnit",
                "sample",
                "proportional",
                "band"));
    PidController controller = TUNER.tune(ESTIMATE, on(Deployment.NONE.withDevice(device)));
    Map<String, Double> settings = controller.deviceSettings();
    assertThat(controller.pid().kp().get(0, 0)).isCloseTo(100 / settings.get("PB"), within(1e-12));
    assertThat(controller.pid().filterTime()).isCloseTo(settings.get("Td") / 3, within(1e-12));
    assertThat(controller.certificate().laws())
        .hasSize(6)
        .allMatch(law -> plant(1).judge(law).peak() < 1.6);
    assertThat(controller.stepQualities().get(0).overshoot()).isBetween(0.08, 0.1);
    assertThat(controller.overshootRanges().get(0).get(1)).isBetween(0.1, 0.15);
    assertThat(controller.withDeviceSettings(Map.of("PB", 1.0, "Ti", 5.0), false).verify())
        .isNotEmpty();
    assertThat(TUNER.gentleToFast(controller))
        .allSatisfy(other -> assertThat(other.verify()).isEmpty());
  }

  @Test
  void whatADeviceCannotDoIsRefused() {
    assertThatThrownBy(() -> Device.named("kliper")).hasMessageContaining("klipper");
    assertThatThrownBy(() -> Device.described(Map.of("filter", "fixed")))
        .hasMessageContaining("filterTime");
    assertThatThrownBy(() -> Device.described(Map.of("fliter", "none")))
        .hasMessageContaining("fliter");
    assertThatThrownBy(
            () -> TUNER.tune(ESTIMATE, on(Deployment.NONE.withDevice(Device.named("wpilib")))))
        .hasMessageContaining("data.time");
    assertThatThrownBy(() -> Device.named("klipper").laws(Map.of("pid_Kp", 20.0), 0.3))
        .hasMessageContaining("limits.inputs");
    assertThatThrownBy(
            () -> Device.named("matlab").laws(Map.of("Kp", 1.0, "Kd", 1.0, "Tf", 0.1), 1))
        .hasMessageContaining("unstable");
    assertThatThrownBy(
            () ->
                LoopPlanner.using(Solvers.named("native"))
                    .plan(
                        LoopData.of(LOG),
                        on(Deployment.NONE.withSampleTime(0.1)),
                        LoopExploration.steps(100)))
        .hasMessageContaining("not planned");
  }

  @Test
  void theBandsAndDisksHoldTheTruePlant() {
    PidController controller =
        TUNER.tune(
            ESTIMATE,
            LoopSettings.defaults()
                .withCurrent(
                    new Pid(
                        Matrix.diagonal(0.5), Matrix.diagonal(0.03), Matrix.diagonal(0), 0, 1)));
    for (FrequencyResponse point : FrequencyResponse.of(controller)) {
      LoopPlant.Response truth = plant(1).response(point.frequency());
      FrequencyResponse.Disk disk = point.plant().get(0).get(0);
      assertThat(
              Math.hypot(
                  truth.real().get(0, 0) - disk.centreReal(),
                  truth.imaginary().get(0, 0) - disk.centreImaginary()))
          .isLessThan(disk.radius());
      assertThat(point.sensitivity().worst()).isBetween(point.sensitivity().estimate(), 1.6);
    }
    StepResponse load = StepResponse.toLoads(controller).get(0);
    LoopSimulator rig = plant(1).withoutNoise().simulator(0);
    PidLaw law = new PidLaw(controller.pid(), 1, List.of(), new double[1], new double[1]);
    for (int row = 0; row < load.times().size(); row++) {
      assertThat(rig.output(0))
          .isBetween(
              load.outputs().get(0).low().get(row) - 0.002,
              load.outputs().get(0).high().get(row) + 0.002);
      rig.apply(new double[] {1 + law.input(rig.outputs(new double[1]))[0]});
    }
    CurrentPid current = controller.current().orElseThrow();
    assertThat(plant(1).judge(current.pid()).gamma() / current.certificate().orElseThrow().gamma())
        .isBetween(0.95, 1.0);
    assertThat(current.sentence()).contains("proved stable");
  }

  @Test
  void aStoredEstimateAgreesWithItsOwnLogAlone() {
    LoopData data = LoopData.of(LOG);
    assertThat(LoopIdentification.disagreements(ESTIMATE, data)).isEmpty();
    assertThat(
            LoopIdentification.disagreements(
                ESTIMATE.withModel(ESTIMATE.model().withRadius(0.7)), data))
        .singleElement()
        .asString()
        .contains("times as wide");
    assertThat(LoopIdentification.disagreements(ESTIMATE, LoopData.of(log(600, 2)))).isNotEmpty();
    assertThat(LoopIdentification.disagreements(ESTIMATE, LoopData.of(log(500, 1)))).isNotEmpty();
    assertThat(
            TUNER
                .tune(ESTIMATE)
                .rechecked(LoopIdentification.recheck(ESTIMATE, data, true))
                .certificate()
                .caveats())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"25, 9", "8, 4", "15, 0"})
  void feedForwardAtLeastHalvesTheErrorAfterALoad(double lag, double deadTime) {
    LoopPlant path = LoopPlant.ofLags(-3, List.of(lag, 3.0), deadTime, 1, 0);
    LoopSimulator rig = plant(1).simulator(1);
    LoopSimulator load = path.simulator(0);
    Random random = new Random(1);
    double[][] outputs = new double[1200][];
    double[][] drives = new double[1200][];
    for (int row = 0; row < drives.length; row++) {
      outputs[row] = new double[] {rig.output(0) + load.output(0)};
      drives[row] =
          new double[] {
            row % 11 == 0 ? random.nextGaussian() : drives[row - 1][0],
            row % 17 == 0 ? random.nextGaussian() : drives[row - 1][1]
          };
      rig.apply(new double[] {drives[row][0]});
      load.apply(new double[] {drives[row][1]});
    }
    PidController controller =
        TUNER.tune(LoopIdentification.defaults().loads(1).fit(Log.of(outputs, drives)));
    FeedForward found = FeedForward.of(controller).get(0);
    assertThat(found.gain().get(0)).isCloseTo(1.5, withinPercentage(5));
    assertThat(error(controller, path, found, found.gain().get(0)))
        .isLessThan(0.5 * error(controller, path, found, 0));
  }

  private static double error(
      PidController controller, LoopPlant path, FeedForward found, double gain) {
    LoopSimulator rig = plant(1).withoutNoise().simulator(0);
    LoopSimulator load = path.simulator(0);
    PidLaw law = new PidLaw(controller.pid(), 1, List.of(), new double[1], new double[1]);
    double error = 0;
    double lagged = 0;
    for (int row = 0; row < 400; row++) {
      double output = rig.output(0) + load.output(0);
      double change = ((row >= 1 + found.delay() ? 1 : 0) - lagged) / (found.lag() + 1);
      lagged += change;
      rig.apply(
          law.input(new double[] {output}, new double[] {gain * (lagged + found.lead() * change)}));
      load.apply(new double[] {row >= 1 ? 1 : 0});
      error += Math.abs(output);
    }
    return error;
  }
}
