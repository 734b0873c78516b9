package io.github.dualgain.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.loops.model.Device;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A small run of the benchmark: each device's printed settings, on true plants. */
class DevicesTest {
  @Test
  void eachDevicesSettingsKeepTheirPeak() {
    List<Device> devices = Device.builtIn();
    assertThat(
            IntStream.range(0, devices.size())
                .parallel()
                .mapToObj(
                    k ->
                        DevicesBenchmark.run(
                            devices.get(k).name(),
                            ContinuousRig.ALL.get(1 + k % 3),
                            DevicesBenchmark.RATIOS.get(k / 3),
                            k,
                            ""))
                .toList())
        .hasSize(16)
        .allSatisfy(run -> assertThat(run.peak()).as(run.toString()).isBetween(0.7, 1.002));
  }

  @Test
  void aBoundOnTheOvershootThatAPiKeepsIsNotRefused() {
    List<List<Double>> lags = List.of(List.of(1.0, 60.0), List.of(1.0, 8.0));
    ContinuousRig slow = new ContinuousRig("slow", List.of(2.0), lags, 3, 1, 0.002, 20);
    try (Commands commands = new Commands(slow.log(700, 1))) {
      String line =
          "tune log.csv --for marlin --set limits.inputs=[[-50,100]] --set loop.overshoot=0.05";
      assertThat(commands.run(line).orElseThrow().at("/stepResponse/0/overshoot").asDouble())
          .isBetween(0.001, 0.05);
    }
  }

  @Test
  void aBoundOnTheOvershootHoldsOnTheTruePlant() {
    assertThat(ContinuousRig.ALL)
        .allSatisfy(rig -> assertThat(DevicesBenchmark.overshoot(rig, 1)).isLessThan(0.08));
  }
}
