package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The zip, unpacked under a path with a space. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs the POSIX script.")
class DistributionIT {
  private static final String VERSION = System.getProperty("dualgain.version");
  private static final String APPLICATION =
      """
      package app;

      import io.github.dualgain.io.ControllerFile;
      import io.github.dualgain.io.Problem;
      import io.github.dualgain.planning.Planner;
      import io.github.dualgain.solver.Solvers;
      import java.nio.file.Path;

      public class App {
        public static void main(String[] arguments) {
          var problem = Problem.read(
              Path.of(arguments[0]), java.util.List.of("exploration.rehearsals=0", "exploration.share=0.5"));
          var estimate = problem.estimate();
          for (String name : new String[] {"native", "ojalgo"}) {
            var plan = Planner.using(Solvers.named(name))
                .plan(estimate, problem.performance(estimate), problem.exploration());
            var controller = plan.simulate(problem.plant().orElseThrow(), 0).controller();
            var file = new ControllerFile(controller, problem.layout());
            file.write(Path.of(name + ".json"));
            file.writeMat(Path.of(name + ".mat"));
            boolean valid = ControllerFile.verify(Path.of(name + ".json"), java.util.List.of()).valid();
            System.out.println(name + " " + (valid && controller.met()));
          }
        }
      }
      """;
  private static Path home;
  private static Path command;

  @TempDir private Path work;

  @BeforeAll
  static void unpack(@TempDir Path temporary) throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("my tools"));
    Path zip = Cli.ROOT.resolve("cli/target/dualgain-" + VERSION + ".zip");
    new Shell(folder).assumeInstalled("unzip");
    new Shell(folder).run("unzip", "-q", zip).exits(0);
    home = folder.resolve("dualgain-" + VERSION);
    command =
        Files.createSymbolicLink(
            temporary.resolve("link"), temporary.relativize(home.resolve("bin/dualgain")));
  }

  @Test
  void theDriverTakesTheExampleToAVerifiedController() throws Exception {
    new Shell(work).assumeInstalled("python3");
    Shell shell = new Shell(work);

    shell
        .run(
            command,
            "plan",
            home.resolve("examples/two-state/problem.yaml"),
            QUICK,
            "--set",
            "exploration.share=0.5")
        .exits(0);
    Cli.Ran driven =
        shell.run("python3", home.resolve("examples/rig/driver.py"), command, "run", "plan.json");
    JsonNode finished =
        shell
            .run(command, "finish", "plan.json", "experiment.csv", "--json", "--out", "done")
            .exits(0)
            .json();

    assertThat(driven.exits(0).err()).contains("complete");
    assertThat(finished.get("met").asBoolean()).isTrue();
    assertThat(work.resolve("done/report.html")).exists();
    new Cli(work).run("verify", work.resolve("done/controller.json")).exits(0);
  }

  @Test
  void findsABackEndThatWasDroppedIn() throws Exception {
    Path classes = Files.createDirectory(work.resolve("classes"));
    Path sources = home.resolve("examples/src/main");
    tool(
        "javac",
        "-d",
        classes,
        "-cp",
        home.resolve("lib/dualgain-solver-api-" + VERSION + ".jar"),
        sources.resolve("java/io/github/dualgain/examples/backend/SecondOpinionBackend.java"));
    Path jar = home.resolve("lib/second opinion.jar");
    tool(
        "jar",
        "cf",
        jar,
        "-C",
        classes,
        ".",
        "-C",
        sources.resolve("resources"),
        "META-INF/services/io.github.dualgain.solver.Backend");
    Path program = Files.writeString(work.resolve("program.dat-s"), SolveTest.PROGRAM);

    Cli.Ran ran =
        new Shell(work).run(command, "solve", program, "--solver", "second-opinion", "--json");

    assertThat(ran.exits(0).json().get("status").asText()).isEqualTo("optimal");
  }

  @Test
  void anApplicationOnTheModulePathNeedsNoFlag() throws Exception {
    Path sources = Files.createDirectories(work.resolve("src/app"));
    Path descriptor =
        Files.writeString(
            sources.resolveSibling("module-info.java"),
            "module app { requires io.github.dualgain.io; }");
    Path main = Files.writeString(sources.resolve("App.java"), APPLICATION);
    tool("javac", "-d", work.resolve("app"), "-p", home.resolve("lib"), descriptor, main);
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");

    Cli.Ran ran =
        new Shell(work)
            .run(java, "-p", home.resolve("lib") + ":app", "-m", "app/app.App", Cli.TWO_STATE);

    assertThat(ran.exits(0).out().lines()).containsExactly("native true", "ojalgo true");
    assertThat(ran.err()).isEmpty();
    assertThat(work.resolve("native.mat")).exists();
    new Shell(work)
        .run(
            java,
            "-p",
            home.resolve("lib"),
            "-m",
            "io.github.dualgain.cli/" + Main.class.getName(),
            "identify",
            Cli.TWO_STATE,
            "--out",
            ".")
        .exits(0);
    assertThat(work.resolve("report.html")).content().contains("uPlot");
  }

  @Test
  void aProblemAndAControllerMayComeThroughAPipe() throws Exception {
    String script =
        "echo \"data: {files: ['$1']}\" | \"$0\" plan /dev/stdin --strategy none"
            + "; cat plan.json | \"$0\" finish /dev/stdin"
            + "; cat controller.json | \"$0\" verify /dev/stdin";
    Path log = Cli.TWO_STATE.resolveSibling("initial.csv");

    Cli.Ran ran = new Shell(work).run("sh", "-c", script, command, log);

    assertThat(ran.exits(0).out()).contains("Valid");
  }

  @Test
  void theFirstStartArchivesTheClassesOfBothJobs() throws Exception {
    Map<String, String> listing = Map.of("JAVA_OPTS", "-XX:+PrintSharedArchiveAndExit");
    Cli.Ran ran = new Shell(work, listing).run(command, "--version");

    assertThat(ran.out() + ran.err()).contains("loops.tuning.Tuner", "planning.Planner");
  }

  @Test
  void theJvmKeepsOffStandardOutput() throws Exception {
    Map<String, String> environment =
        Map.of("JAVA_OPTS", "-XX:+UseParallelGC -XX:+PrintCommandLineFlags", "LC_ALL", "C");

    Cli.Ran ran = new Shell(work, environment).run(command, "--version", "--json").exits(0);

    assertThat(ran.json().get("version").asText()).isEqualTo(VERSION);
    assertThat(ran.err()).contains("-XX:+UseParallelGC", "SharedArchiveFile");
    assertThat(new Shell(work, Map.of("JAVA_HOME", work.toString())).run(command).exits(1).err())
        .contains("JAVA_HOME");
  }

  @Test
  void namesNeedNotBeAsciiInTheCLocale() throws Exception {
    String script =
        "name=$(printf 'K\\303\\274hler'); \"$0\" excite \"$name=0:1\" --out \"$name\" && rm -r \"$name\"";

    Cli.Ran ran = new Shell(work, Map.of("LC_ALL", "C")).run("sh", "-c", script, command);

    assertThat(ran.exits(0).out()).contains("for Kühler,", "Kühler/excitation.csv");
  }

  @Test
  void completesCommands() throws Exception {
    new Shell(work).assumeInstalled("bash");
    String script =
        "source \"$0\"; COMP_WORDS=(dualgain sol); COMP_CWORD=1; _complete_dualgain; echo \"${COMPREPLY[@]}\"";

    assertThat(
            new Shell(work)
                .run("bash", "-c", script, home.resolve("completion/dualgain.bash"))
                .out())
        .contains("solvers");
  }

  @Test
  void holdsWhatUsersNeedAndCreditsEveryLibrary() throws IOException {
    assertThat(home.resolve("bin/dualgain.bat")).content().contains("\r\n", Main.class.getName());
    try (Stream<Path> files = Files.walk(home)) {
      List<String> names = files.map(file -> file.getFileName().toString()).toList();
      assertThat(names)
          .contains("LICENSE", "ojalgo.txt", "commands.md")
          .doesNotContain("expected.json");
      assertThat(home.resolve("THIRD-PARTY.md"))
          .content()
          .contains(
              names.stream()
                  .filter(name -> name.matches("(?!dualgain).*-\\d.*\\.jar"))
                  .map(name -> name.replaceFirst("-\\d.*", ""))
                  .toList());
    }
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Cli.words(arguments).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
