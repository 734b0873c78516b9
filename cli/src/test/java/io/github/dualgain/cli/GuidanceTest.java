package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static io.github.dualgain.cli.Cli.TWO_STATE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.cli.internal.command.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each command leads on to the next, for a person and for a script. */
class GuidanceTest extends InFolder {
  private static final Path LOG = TWO_STATE.resolveSibling("initial.csv");

  @Test
  void aScriptMayGiveEveryCommandTheSameOptions() {
    List<String> options =
        Stream.of(
                "performance.gamma=9",
                "noise=0.3",
                "delta=1e-1",
                "data.lags=0",
                "exploration.Q=[1,2]",
                "exploration.steps=50",
                "limits.inputs=[-20,null]",
                "plant=null")
            .flatMap(setting -> Stream.of("--set", setting))
            .toList();
    Path plan = cli.file("plan.json");

    cli.json("plan", TWO_STATE, options);
    cli.run("run", plan, options).exits(0);
    assertThat(cli.json("finish", plan, options).get("met").asBoolean()).isTrue();
    assertThat(cli.json("verify", cli.file("controller.json"), options).get("warnings").toString())
        .contains("ignores --set performance.gamma=9");
    assertThat(cli.json("solvers", "--strategy", "paper").get("warnings").toString())
        .contains("ignores --strategy paper");

    for (String other :
        List.of(
            "performance.gamma=8",
            "noise=0.09",
            "noise=null",
            "data.lags=1",
            "exploration.Q=[2,1]",
            "limits.inputs=[null,-20]",
            "limits.states=[[-1,1],[-1,1]]",
            "data.files=other.csv")) {
      assertThat(cli.run("run", plan, options, "--set", other).exits(2).err())
          .contains("--set " + other + " differs");
    }
  }

  @Test
  void initTakesTheColumns() {
    assertThat(
            cli.run("init", LOG, "--set", "data.states=[x2]", "--set", "data.inputs=[u1,x1]")
                .exits(0)
                .out())
        .startsWith("States: \"x2\". Inputs: \"u1\" and \"x1\". Runs: \"run\".");
    assertThat(cli.json("identify", cli.file("problem.yaml")).at("/B/0")).hasSize(2);
  }

  @Test
  void identifyPassesItsSettingsOnAndWarnsOfLimitsThatAllowNoPlan() {
    assertThat(
            cli.run(
                    "identify",
                    TWO_STATE,
                    "--set",
                    "limits.inputs=[[1, 5]]",
                    "--set",
                    "limits.states=[[-9,9],[2,9]]",
                    "--strategy",
                    "rounds")
                .exits(0)
                .out())
        .contains("--set \"limits.inputs=[[1, 5]]\"", "--strategy rounds")
        .contains("input u1 = 0 is not inside", "set point x2 = 0 is not inside")
        .doesNotContain("x1 = 0 is not");
  }

  @Test
  void aPoorLogLeadsToExcite() {
    assertThat(
            cli.run("identify", TWO_STATE, "--set", "noise=50", "--set", "limits.inputs=[-2,null]")
                .exits(0)
                .out())
        .contains("no controller yet", "data.files", "dualgain excite u1=-2:HIGH");
  }

  @Test
  void aPlanSaysWhenNothingLimitsItsInputs() {
    assertThat(cli.run("plan", TWO_STATE, QUICK).exits(0).out()).contains("no limits");
    assertThat(cli.run("plan", TWO_STATE, QUICK, "--set", "limits.inputs=[-99,99]").exits(0).out())
        .doesNotContain("no limits");
  }

  @Test
  void thePartsOfRoundsLieSideBySide() {
    cli.json("plan", TWO_STATE, QUICK, "--strategy", "rounds", "--set", "performance.gamma=3");
    Path plan = cli.file("plan.json");
    Path log = cli.file("experiment-2").resolve("experiment.csv");
    cli.feed("0 0\n0.1 0.2\n0.3 -0.1\n", "run", plan, "--out", "experiment-2").exits(0);

    assertThat(cli.run("finish", plan, "--out", "experiment-2").exits(2).err())
        .contains(log.toString());
    assertThat(cli.run("finish", plan, log, "--out", "experiment-2").exits(3).out())
        .contains("expects misses", "--out " + Terminal.word(cli.file("experiment-3")));
  }
}
