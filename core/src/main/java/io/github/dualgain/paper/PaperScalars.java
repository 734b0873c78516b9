package io.github.dualgain.paper;

import io.github.dualgain.BadInputException;
import io.github.dualgain.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The four scalars that make the paper's design problem an SDP, in the paper's scaling. Where the
 * noise is not σ²I, σ² stands for the mean of its variances.
 *
 * @param epsilon ε, of Young's inequality
 * @param te t_e, the multiplier in Se
 * @param lambdaS λs, the multiplier of the scheduling channel
 * @param lambdaU λu, the multiplier of the uncertainty channel
 */
public record PaperScalars(double epsilon, double te, double lambdaS, double lambdaU) {
  private static final long LARGEST_GRID = 100_000;

  /** Refuses a value that is not positive. */
  public PaperScalars {
    if (!DoubleStream.of(epsilon, te, lambdaS, lambdaU)
        .allMatch(value -> value > 0 && Double.isFinite(value))) {
      throw new BadInputException(
          "exploration.scalars: epsilon, te, lambdaS and lambdaU must be positive numbers, but are "
              + List.of(epsilon, te, lambdaS, lambdaU)
              + ".");
    }
  }

  /**
   * Every combination of the values.
   *
   * @param epsilons those of ε
   * @param tes those of t_e
   * @param lambdaSs those of λs
   * @param lambdaUs those of λu
   * @throws BadInputException if there is no combination, or there are over 100,000
   */
  public static List<PaperScalars> grid(
      double[] epsilons, double[] tes, double[] lambdaSs, double[] lambdaUs) {
    double size = (double) epsilons.length * tes.length * lambdaSs.length * lambdaUs.length;
    if (size == 0 || size > LARGEST_GRID) {
      throw new BadInputException(
          "exploration.scalars must give from 1 to "
              + LARGEST_GRID
              + " combinations, but gives "
              + Numbers.brief(size)
              + ".");
    }
    List<PaperScalars> grid = new ArrayList<>();
    for (double epsilon : epsilons) {
      for (double te : tes) {
        for (double lambdaS : lambdaSs) {
          for (double lambdaU : lambdaUs) {
            grid.add(new PaperScalars(epsilon, te, lambdaS, lambdaU));
          }
        }
      }
    }
    return List.copyOf(grid);
  }
}
