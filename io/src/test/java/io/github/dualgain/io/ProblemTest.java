package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.io.log.LogFormat;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Performance;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.planning.Exploration;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemTest {
  private static final String DATA =
      "data: {files: [initial.csv], run: run, states: [x1, x2], inputs: [u1]}\n";
  private static final double OPEN = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  @BeforeEach
  void copyLog() throws IOException {
    Files.copy(Cases.TWO_STATE.resolveSibling("initial.csv"), folder.resolve("initial.csv"));
  }

  private Problem read(String text, String... overrides) {
    return Problem.read(Cases.write(folder.resolve("p.yaml"), text), List.of(overrides));
  }

  private Performance performance(String text) {
    Problem problem = read(DATA + text);
    return problem.performance(problem.estimate());
  }

  @Test
  void readsEveryKey() {
    Problem problem =
        read(
            """
            data:
              files: initial.csv
              states: [x1, 3]
              inputs: u1
              run: run
              offset: yes
              decimate: 2
              lags: 1
              separator: comma
              decimal: "."
              encoding: UTF-8
              timeFormat: ms
              header: true
            noise: [0.5, 25e-2]
            delta: 1e-3
            confidence: chi-squared
            setpoint: [1, -2]
            limits:
              inputs: [-3, 4]
              states: [[null, 8], [-.inf, .inf]]
            performance: {C: [1, 2], D: 3, Dw: [[0, 0.5]], gamma: "10"}
            exploration:
              strategy: Fixed_Mean
              steps: 2e3
              Q: [1, 2]
              R: 0.025
              assurance: .8
              share: 0.75
              budget: 1_000
              rounds: 4
              rehearsals: 010
              scalars: {epsilon: [1, 2], te: 3, lambdaS: 4, lambdaU: 5}
            plant: {A: [[0.9, 0.5], [0, 0.8]], B: [0, 1]}
            """);
    assertThat(problem.layout().states()).containsExactly(Column.named("x1"), Column.at(3));
    assertThat(problem.layout().format()).isEqualTo(new LogFormat(',', '.', "UTF-8", "ms", true));
    Estimate estimate = problem.estimate();
    assertThat(
            List.of(
                estimate.hasOffset(),
                estimate.decimation(),
                estimate.lags(),
                estimate.delta(),
                estimate.confidence()))
        .isEqualTo(List.of(true, 2, 1, 0.001, Confidence.CHI_SQUARED));
    assertThat(estimate.noiseCovariance()).isEqualTo(Matrix.diagonal(0.25, 0.0625));
    assertThat(estimate.setpoint()).containsExactly(1, -2);
    Performance performance = problem.performance(estimate);
    assertThat(
            performance
                .c()
                .beside(performance.d())
                .beside(performance.dw().orElseThrow())
                .flatten())
        .containsExactly(1, 2, 0, 0, 0, 3, 0, 0.5);
    assertThat(performance.gamma()).hasValue(10);
    Exploration settings = problem.exploration();
    assertThat(settings.limits())
        .isEqualTo(
            new Limits(
                List.of(new Limits.Range(-3, 4)),
                List.of(new Limits.Range(-OPEN, 8), new Limits.Range(-OPEN, OPEN))));
    assertThat(
            List.of(
                settings.strategy().name(),
                settings.steps(),
                settings.assurance(),
                settings.rounds()))
        .isEqualTo(List.of("fixed-mean", 2000, 0.8, 4));
    assertThat(settings.share()).hasValue(0.75);
    assertThat(settings.budget()).hasValue(1000);
    assertThat(settings.rehearsals()).hasValue(10);
    assertThat(settings.weights().state()).isEqualTo(Matrix.diagonal(1, 2));
    assertThat(settings.weights().input()).isEqualTo(Matrix.diagonal(0.025));
    assertThat(settings.scalars())
        .containsExactly(new PaperScalars(1, 3, 4, 5), new PaperScalars(2, 3, 4, 5));
    assertThat(problem.plant().orElseThrow().b()).isEqualTo(Matrix.column(0, 1));
    assertThat(problem.warnings()).singleElement().asString().contains("ignores performance.gamma");
  }

  @Test
  void keepsNamesThatYamlWouldTakeForSomethingElse() {
    assertThat(
            read("data: {files: a, states: [y, n, on, null, 1.5, '2', 2020-01-01], inputs: off}")
                .layout()
                .states())
        .extracting(Column::name)
        .containsExactly("y", "n", "on", "null", "1.5", "2", "2020-01-01");
  }

  @Test
  void guessesColumnsOnlyIfNoneAreNamed() {
    Problem problem = read("data: {files: [initial.csv]}");
    assertThat(problem.layout()).isEqualTo(read(DATA).layout());
    assertThat(problem.warnings()).singleElement().asString().contains("guessed", "\"u1\"");
    assertThatThrownBy(() -> read("data: {files: [initial.csv], states: [x1]}"))
        .hasMessageContaining("data.inputs is missing");
  }

  @Test
  void fillsInThePerformance() {
    Performance alone = performance("performance: {gamma: 7}\nexploration: {Q: 4, R: 9}");
    assertThat(alone.c().beside(alone.d()).minus(Matrix.diagonal(2, 2, 3)).maxAbs())
        .isLessThan(1e-14);
    assertThat(alone.gamma()).hasValue(7);
    assertThat(performance("performance:").gamma()).isEmpty();
    assertThat(performance("performance: {C: [[1, 0], [0, 1]]}").d()).isEqualTo(Matrix.zeros(2, 1));
    Performance.Quadratic weights =
        performance("performance: {C: [[1, 0], [0, 1]], Qp: -4, Sp: 0.5, Rp: [1, 2]}")
            .weights()
            .orElseThrow();
    assertThat(weights.qp().plus(weights.sp()).plus(weights.rp()))
        .isEqualTo(Matrix.diagonal(-2.5, -1.5));
  }

  @Test
  void overridesReplaceAddAndRemove() {
    Problem problem =
        read(
            DATA + "noise: 0.5\nexploration: {Q: &one [[1, 0], [0, 1]]}\nperformance: {C: *one}",
            "performance.gamma=5.8",
            "noise=null",
            "exploration.Q=[3, 4]",
            "limits.inputs=[[0, 1]]",
            "data.separator=,");
    Estimate estimate = problem.estimate();
    assertThat(estimate.isNoiseEstimated()).isTrue();
    assertThat(problem.performance(estimate).gamma()).hasValue(5.8);
    assertThat(problem.performance(estimate).c()).isEqualTo(Matrix.identity(2));
    assertThat(problem.exploration().weights().state()).isEqualTo(Matrix.diagonal(3, 4));
    assertThat(problem.exploration().limits().inputs()).containsExactly(new Limits.Range(0, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gamma                 | is not KEY=VALUE
          a..b=1                | is not KEY=VALUE
          gamma=3               | override gamma: there is no key "gamma". Did you mean performance.gamma
          performance.gama=3    | Did you mean performance.gamma?
          delta=2               | override delta: delta is 2.0
          noise=[1,             | override noise: this is not valid YAML
          data.files.first=a    | data.files has no keys
          """)
  void namesABadOverride(String override, String message) {
    assertThatThrownBy(() -> read(DATA, override))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nosie: 1                                 | line 2: there is no key "nosie". Did you mean noise?
          Delta: 0.1                               | Did you mean delta?
          steps: 10                                | exploration.steps, indented under exploration
          performance.gamma: 3                     | performance.gamma, indented under performance
          exploration: {q: 1}                      | Did you mean exploration.Q?
          exploration: {delta: 0.1}                | delta at the top
          exploration: {scalars: {eps: 1}}         | Did you mean exploration.scalars.epsilon?
          exploration: {scalars: {epsilon: 1}}     | exploration.scalars.te is missing
          exploration: 5                           | line 2: exploration is "5"
          exploration: {steps: 10.5}               | exploration.steps is "10.5". Give a whole number
          exploration: {steps: 0}                  | line 2: exploration.steps must be
          exploration: {steps: 1e12}               | exploration.steps is "1e12"
          exploration: {strategy: best}            | Known strategies: paper
          exploration: {Q: -1}                     | line 2: exploration.Q must be
          exploration: {Q: [1, 2, 3]}              | line 2: exploration.Q is 3×3, but must be 2×2
          delta: .nan                              | line 2: delta is ".nan". Give a finite number
          delta: 1                                 | line 2: delta is 1.0
          delta: 0,05                              | a decimal point and no comma
          delta: 5%                                | delta is "5%"
          noise: 1e999                             | noise is "1e999"
          noise: 0.5d                              | noise is "0.5d"
          noise: [1, NaN]                          | noise[2] is "NaN"
          noise: [1, 2, 3]                         | line 2: noise is a list of 3 values. Give one for each of the 2
          noise: [[1, 2], [2, 1]]                  | line 2: noise is not positive definite
          setpoint: []                             | Give at least one number
          confidence: sure                         | Give exact or chi-squared
          limits: {inputs: [[5, 1]]}               | limits.inputs[1] is [5.0, 1.0]
          limits: {inputs: [[0, 1], [0, 1]]}       | line 2: limits.inputs has 2 ranges
          limits: {states: [[0, 1, 2]]}            | Give a range [low, high]
          performance: {C: [[1, 0], [1]]}          | row 2 of performance.C has 1 number, but row 1 has 2
          performance: {C: [[1, 0, 0]]}            | line 2: performance.C is 1×3, but must be 1×2
          performance: {D: [[1]]}                  | performance.C is missing
          performance: {gamma: -1}                 | Give a positive number
          performance: {gamma: 3, Qp: -1, Rp: 1}   | both gamma and Qp
          performance: {Qp: -1}                    | performance.Rp is missing
          performance: {Qp: 1, Rp: 1}              | Check the signs
          plant: {A: [[1]]}                        | plant needs both A and B
          plant: {A: [[1, 0]], B: 1}               | line 2: plant.A is 1×2
          data: {}                                 | line 2: the key "data" is given twice, first on line 1
          setpoint: [1, 2                          | this is not valid YAML
          setpoint: *x                             | an alias with no anchor
          noise: &x [*x]                           | an alias with no anchor
          --- {delta: 0.1}                         | a second YAML document
          """)
  void namesTheFileTheLineAndTheRemedy(String line, String message) {
    assertThatThrownBy(() -> performance(line))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("p.yaml") + ", line 2: ")
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatIsNoProblemFile() {
    assertThatThrownBy(() -> read("# nothing\n")).hasMessageContaining("empty");
    assertThatThrownBy(() -> read("delta: 0.1")).hasMessageContaining("data.files is missing");
    assertThatThrownBy(() -> Problem.read(folder.resolve("initial.csv")))
        .hasMessageContaining("dualgain init LOG");
    assertThatThrownBy(() -> read("{\"format\": \"dualgain-plan\"}"))
        .hasMessageContaining("this is a plan, not a problem file");
  }

  @Test
  void refusesWhatIsBeyondTheLimits() {
    assertThatThrownBy(() -> read("noise: " + "[".repeat(50_000)))
        .hasMessageContaining("limit of 20");
    assertThatThrownBy(() -> read("{\"noise\": " + "[".repeat(50_000)))
        .hasMessageContaining("limit of 20");
    assertThatThrownBy(() -> read("#\n".repeat(1 << 21))).hasMessageContaining("limit of 2048 KiB");
    assertThatThrownBy(() -> read("#".repeat(400_000))).hasMessageContaining("line is longer");
    assertThatThrownBy(() -> read("a: &a 1\nb: [" + "*a, ".repeat(101) + "]"))
        .hasMessageContaining("more aliases than the limit");
    StringBuilder laughs = new StringBuilder("k0: &a0 [1, 1]\n");
    for (int i = 1; i < 30; i++) {
      laughs.append("k%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> read(laughs.toString())).hasMessageContaining("2,000,000 values");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void readsWhatEditorsSave(String encoding) throws IOException {
    for (String text :
        List.of(
            "---\r\ndata:\r\n\tfiles:\t[a.csv]\t# tabs\r\n\tstates:\u00a0[T °C]\r\n\tinputs: u\r\n\tseparator: \"\t\"\r\n...\r\n",
            "// note\n{\n\t\"data\": {\"files\": [\"a.csv\"], \"states\": [\"T °C\",], \"inputs\": \"u\",\n\t\"separator\": \"\\t\"}}",
            "data:\n  files: a.csv\n\tstates:\n\t\t- T °C\n  inputs: u\n\tseparator: tab\n",
            "{data: {files: a.csv, states: 'T °C', inputs: u, separator: tab}}")) {
      Problem problem =
          Problem.read(Files.writeString(folder.resolve("p"), text, Charset.forName(encoding)));
      assertThat(problem.files()).containsExactly(folder.resolve("a.csv"));
      assertThat(problem.layout().states()).containsExactly(Column.named("T °C"));
      assertThat(problem.layout().format().separator()).isEqualTo('\t');
    }
  }
}
