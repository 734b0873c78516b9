package io.github.dualgain.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dualgain.Matrix;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecipesTest {
  private static final Matrix STABLE = rows(2, 0, 1, -2, -3);
  private static final Matrix A = rows(2, 0, 1, 2, -1);
  private static final Matrix B = Matrix.column(0, 1);
  private static final Matrix E = Matrix.column(1, 0);
  private static final Matrix C = Matrix.diagonal(1, 0);
  private static final Matrix D = Matrix.column(0, 1);

  private final Recipes recipes = new Recipes(Solvers.named("native"));

  private static Matrix rows(int columns, double... entries) {
    return Matrix.build(entries.length / columns, columns, (i, j) -> entries[i * columns + j]);
  }

  private static void assertClose(Matrix actual, double tolerance, double... expected) {
    assertThat(actual.flatten()).containsExactly(expected, within(tolerance));
  }

  @Test
  void thePagePrintsTheseRecipes() throws IOException {
    Path root = Path.of(System.getProperty("dualgain.root"));
    String source =
        Files.readString(
            root.resolve("examples/src/main/java/io/github/dualgain/examples/Recipes.java"));
    List<String> snippets =
        Pattern.compile("(?s)```java\\R(?!import)(.*?)```")
            .matcher(Files.readString(root.resolve("docs/recipes.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(snippets)
        .hasSize(11)
        .allSatisfy(snippet -> assertThat(source).containsIgnoringWhitespaces(snippet));
  }

  @Test
  void lyapunovEquation() {
    // By hand.
    assertClose(recipes.lyapunovEquation(STABLE), 1e-9, 1.25e6, 0.25e6, 0.25e6, 0.25e6);
  }

  @Test
  void hInfinityNorm() {
    // 1 / (2ζ √(1 − ζ²)), for ζ = 0.05 at 1,000 rad/s.
    assertThat(
            recipes.hInfinityNorm(rows(2, 0, 1, -1e6, -100), Matrix.column(0, 1e6), rows(2, 1, 0)))
        .isCloseTo(10.0125235, within(1e-5));
  }

  @Test
  void hInfinityGain() {
    // The least γ for which scipy.linalg.solve_continuous_are has a stabilising solution.
    double least = 2.0401038;
    Matrix gain = recipes.hInfinityGain(A, B, E, C, D);
    Matrix loop = A.plus(B.times(gain));
    assertThat(Math.max(loop.trace(), -determinant(loop))).isNegative();
    double peak = 0;
    for (double w = 1e-3; w < 1e5; w *= 1.01) {
      // (jω − A)⁻¹ = −(A + jω)(A² + ω²)⁻¹.
      Matrix x = loop.times(loop).plus(Matrix.diagonal(w * w, w * w)).inverse().times(E);
      Matrix parts = C.plus(D.times(gain)).times(loop.times(x).beside(x.times(w)));
      peak = Math.max(peak, Math.sqrt(parts.transpose().times(parts).trace()));
    }
    assertThat(peak).isBetween(least * (1 - 1e-4), least * 1.01001);
  }

  @Test
  void h2Gain() {
    // −BᵀP, from scipy.linalg.solve_continuous_are(A, B, CᵀC, 1).
    assertClose(recipes.h2Gain(A, B, E, C, D), 2e-3, -4.23606798, -2.07768354);
  }

  @Test
  void poleRegionGain() {
    // Within 1 of −5: Jury's conditions on the shifted loop.
    Matrix gain = recipes.poleRegionGain(A, B, rows(2, -1, 5, 5, -1), rows(2, 0, 1, 0, 0));
    Matrix shifted = A.plus(B.times(gain)).plus(Matrix.diagonal(5, 5));
    assertThat(determinant(shifted)).isStrictlyBetween(Math.abs(shifted.trace()) - 1, 1.0);
  }

  @Test
  void decayRate() {
    // The poles are −1 and −2.
    assertThat(recipes.decayRate(STABLE)).isBetween(1 - 1e-5, 1.0);
  }

  @Test
  void smallestEllipsoid() {
    // Steiner's ellipse is centred on the centroid, and has 4π/√27 times the triangle's area of 6.
    Matrix found =
        recipes.smallestEllipsoid(
            List.of(
                Matrix.column(0, 0),
                Matrix.column(3, 0),
                Matrix.column(0, 4),
                Matrix.column(1, 1)));
    assertThat(1 / determinant(found)).isCloseTo(24 / Math.sqrt(27), within(1e-5));
    assertClose(found.times(Matrix.column(1, 4.0 / 3, 1)), 1e-4, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"native", "ojalgo", "ojalgo-convex", "csdp"})
  void nearestCorrelation(String name) {
    Solver solver = Solvers.named(name);
    assumeTrue(solver.unavailable().isEmpty(), () -> solver.unavailable().orElseThrow());
    // By symmetry X = [1 a b; a 1 a; b a 1] with b = 2a² − 1, and the distance is least at 4a³ − a
    // = 1.
    double a = 0.7606899;
    double b = 2 * a * a - 1;
    Matrix nearest = new Recipes(solver).nearestCorrelation(rows(3, 1, 1, 0, 1, 1, 1, 0, 1, 1));
    assertClose(nearest, 1e-4, 1, a, b, a, 1, a, b, a, 1);
    assertThat(nearest.trace()).isEqualTo(3);
  }

  @Test
  void fastestMixing() {
    // On a path, the walk that steps each way with probability ½ is the fastest.
    assertThat(recipes.fastestMixing(Matrix.build(5, 5, (i, j) -> Math.abs(i - j) <= 1 ? 1 : 0)))
        .isCloseTo(Math.cos(Math.PI / 5), within(1e-6));
  }

  @Test
  void structuredSingularValue() {
    // For M = u vᵀ it is Σ |uᵢ vᵢ|. Here u = (3 + 4j, j) and v = (1, 7).
    assertThat(recipes.structuredSingularValue(rows(2, 3, 21, 0, 0), rows(2, 4, 28, 1, 7)))
        .isBetween(12.0, 12 + 2e-5);
  }

  @Test
  void observabilityGramians() {
    // AᵀY + YA + CᵀC = 0, by hand.
    List<Matrix> gramians =
        recipes.observabilityGramians(List.of(STABLE, Matrix.diagonal(-1, -3)), rows(2, 1, 1));
    assertClose(gramians.get(0), 1e-6, 0.25, 0.25, 0.25, 0.25);
    assertClose(gramians.get(1), 1e-6, 0.5, 0.25, 0.25, 1.0 / 6);
  }

  private static double determinant(Matrix m) {
    return m.get(0, 0) * m.get(1, 1) - m.get(0, 1) * m.get(1, 0);
  }
}
