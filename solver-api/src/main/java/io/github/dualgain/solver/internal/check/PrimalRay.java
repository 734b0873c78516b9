package io.github.dualgain.solver.internal.check;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * A proof that the objective has no lower bound: x with Σ xᵢFᵢ ⪰ 0 and c'x &lt; 0.
 *
 * <p>Each element of the sum is held against the size of its own terms. An interior point carries a
 * remainder in variables where the ray is zero, so ever more of the smallest are tried as zero.
 */
public final class PrimalRay {
  private static final double[] NEGLIGIBLE = {0, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-2};

  private PrimalRay() {}

  /** A ray near this x, scaled to c'x = −1; empty if none is found. */
  public static Optional<double[]> near(Sdp sdp, double[] x, double tolerance) {
    double[] costs = sdp.objective();
    double[] effects = new double[x.length];
    for (Block block : sdp.blocks()) {
      Entries entries = block.factoredEntries();
      for (int k = 0; k < entries.count(); k++) {
        int i = entries.variable(k);
        if (i != Block.CONSTANT) {
          effects[i] = Math.max(effects[i], Math.abs(entries.value(k) * x[i]));
        }
      }
    }
    double[] objectiveTerms = new double[x.length];
    Arrays.setAll(objectiveTerms, i -> Math.abs(costs[i] * x[i]));
    double largestEffect = Dense.largest(effects);
    double largestTerm = Dense.largest(objectiveTerms);
    Stream<IntPredicate> withoutSmallest =
        Arrays.stream(NEGLIGIBLE)
            .mapToObj(
                share ->
                    i ->
                        effects[i] >= share * largestEffect
                            || objectiveTerms[i] >= share * largestTerm);
    IntPredicate unconstrained = i -> effects[i] == 0;
    return Stream.concat(withoutSmallest, Stream.of(unconstrained))
        .map(kept -> part(x, kept, costs))
        .flatMap(Optional::stream)
        .filter(ray -> isRay(sdp, ray, tolerance))
        .findFirst();
  }

  /** These variables of x, scaled to c'x = −1; empty if they do not lower the objective. */
  private static Optional<double[]> part(double[] x, IntPredicate kept, double[] costs) {
    double[] ray = new double[x.length];
    Arrays.setAll(ray, i -> kept.test(i) ? x[i] : 0);
    double fall = -Dense.dot(costs, ray);
    Arrays.setAll(ray, i -> ray[i] / fall);
    return fall > 0 ? Optional.of(ray) : Optional.empty();
  }

  private static boolean isRay(Sdp sdp, double[] ray, double tolerance) {
    double[] costs = sdp.objective();
    double terms = 0;
    for (int i = 0; i < ray.length; i++) {
      terms += Math.abs(costs[i] * ray[i]);
    }
    double allowance = RayStandard.allowance(-Dense.dot(costs, ray) / terms, tolerance);
    double[] coefficients = BlockMap.withConstant(0, ray);
    return allowance > 0 && sdp.blocks().stream().allMatch(b -> holds(b, coefficients, allowance));
  }

  /** Whether moving each element by this fraction of its terms makes the sum semidefinite. */
  private static boolean holds(Block block, double[] coefficients, double allowance) {
    int n = block.size();
    double[] sum = BlockMap.combine(block, coefficients);
    double[] terms = BlockMap.combineMagnitudes(block, coefficients);
    double[] roots = new double[n];
    for (int i = 0; i < n; i++) {
      int diagonal = BlockMap.place(block, i, i);
      roots[i] = Math.sqrt(sum[diagonal] + allowance * terms[diagonal]);
    }
    if (!Double.isFinite(Dense.largest(roots) + Dense.largest(terms))) {
      return false;
    }
    for (int i = 0; !block.isDiagonal() && i < n; i++) {
      for (int j = 0; j < n; j++) {
        int k = i * n + j;
        boolean cancels = Math.abs(sum[k]) <= allowance * terms[k];
        sum[k] = i == j ? 1 : cancels ? 0 : sum[k] / roots[i] / roots[j];
      }
    }
    return block.isDiagonal() || Dense.violation(block, sum) == 0;
  }
}
