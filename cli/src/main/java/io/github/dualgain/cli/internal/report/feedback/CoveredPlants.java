package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Region;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Finds plants that a certificate speaks of: those in its region, or in both if it has two. */
final class CoveredPlants {
  private static final int BISECTIONS = 14;
  private static final int CLIMBS = 3;
  private static final double NUDGE = 1e-4;

  /** A climb takes a gain for each parameter, so larger models go without. */
  private static final int MOST_CLIMBED_PARAMETERS = 600;

  private final Certificate certificate;
  private final Region region;
  private final Matrix anchor;

  private CoveredPlants(Certificate certificate, Matrix anchor) {
    this.certificate = certificate;
    this.region = certificate.region();
    this.anchor = anchor;
  }

  /** Empty if no plant on the line between two regions' centres is in both. */
  static Optional<CoveredPlants> of(Certificate certificate) {
    Matrix centre = certificate.region().centre();
    if (certificate.earlier().isEmpty()) {
      return Optional.of(new CoveredPlants(certificate, centre));
    }
    Region earlier = certificate.earlier().get().region();
    double fromEarlier = earlier.distance(centre);
    double fromLater = certificate.region().distance(earlier.centre());
    // Along the line, one distance rises as the other falls. They meet at this share of the way.
    double share = fromEarlier > 0 ? fromEarlier / (fromEarlier + fromLater) : 0;
    return share * fromLater < 1
        ? Optional.of(new CoveredPlants(certificate, between(centre, earlier.centre(), share)))
        : Optional.empty();
  }

  /** Whether the plant θ is in the earlier region too, if there is one. */
  boolean agreesWithEarlier(Matrix theta) {
    return certificate.earlier().map(first -> first.region().distance(theta) <= 1).orElse(true);
  }

  /** A random covered plant, on the edge of a region. */
  Plant random(RandomGenerator random) {
    return covered(region.boundaryPlant(random).theta());
  }

  /**
   * A covered plant whose gain at a frequency is no lower than the start's. Random plants are far
   * from the worst, so this follows the gain's slope to the region's edge a few times.
   */
  Plant worsened(Plant start, double frequency) {
    int rows = region.noiseCovariance().rows();
    int columns = region.centre().columns();
    Matrix left = Linear.pad(Linear.factor(region.noiseCovariance()), region.centre().rows(), rows);
    Matrix right = Linear.whitener(region.information());
    Plant worst = start;
    for (int k = 0; k < CLIMBS && rows * columns <= MOST_CLIMBED_PARAMETERS; k++) {
      Matrix theta = worst.theta();
      double gain = loop(worst).gainAt(frequency);
      Matrix slope =
          Matrix.build(
              rows,
              columns,
              (i, j) -> {
                Matrix step = left.block(0, i, left.rows(), 1).times(right.block(j, 0, 1, columns));
                return loop(plant(theta.plus(step.times(NUDGE)))).gainAt(frequency) - gain;
              });
      Plant next = covered(region.centre().plus(left.times(steepest(slope)).times(right)));
      if (!(loop(next).gainAt(frequency) > gain)) {
        break;
      }
      worst = next;
    }
    return worst;
  }

  ClosedLoop loop(Plant plant) {
    return ClosedLoop.of(plant, certificate.gain(), certificate.performance());
  }

  Plant plant(Matrix theta) {
    int n = theta.rows();
    return Plant.of(theta.block(0, 0, n, n), theta.block(0, n, n, theta.columns() - n))
        .withNoise(region.noiseCovariance());
  }

  /** The matrix of norm 1 that goes furthest along a slope. */
  private static Matrix steepest(Matrix slope) {
    Matrix square = slope.times(slope.transpose());
    double floor = 1e-8 * square.trace();
    return Linear.mapEigenvalues(square, value -> value > floor ? 1 / Math.sqrt(value) : 0)
        .times(slope);
  }

  /** The last covered plant on the way from the anchor to one in the later region. */
  private Plant covered(Matrix theta) {
    if (agreesWithEarlier(theta)) {
      return plant(theta);
    }
    double inside = 0;
    for (int k = 1; k <= BISECTIONS; k++) {
      double further = inside + Math.scalb(1.0, -k);
      if (agreesWithEarlier(between(anchor, theta, further))) {
        inside = further;
      }
    }
    return plant(between(anchor, theta, inside));
  }

  private static Matrix between(Matrix from, Matrix to, double share) {
    return from.plus(to.minus(from).times(share));
  }
}
