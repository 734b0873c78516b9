package io.github.dualgain.loops.certificate;

/**
 * Holds a complex function of t in [−1, 1] within a radius of c₀ + c₁t + c₂t²: a Taylor model. Each
 * operation adds what it cuts off, and a bound on its own rounding, to the radius. After an
 * overflow the radius is infinite or NaN, and nothing follows from it.
 */
final class Enclosure {
  /** 128 unit roundoffs. No operation errs by more than 20, relative to its terms' sizes. */
  static final double ROUNDING = 0x1p-46;

  /** More than underflow can lose, and large enough for its square not to underflow. */
  private static final double FLOOR = 1e-120;

  static final Enclosure ZERO = new Enclosure(0, 0, 0, 0, 0, 0, 0);
  static final Enclosure ONE = new Enclosure(1, 0, 0, 0, 0, 0, 0);

  private final double re0;
  private final double im0;
  private final double re1;
  private final double im1;
  private final double re2;
  private final double im2;
  private final double radius;
  private final double size0;
  private final double size1;
  private final double size2;

  private Enclosure(
      double re0, double im0, double re1, double im1, double re2, double im2, double radius) {
    this.re0 = re0;
    this.im0 = im0;
    this.re1 = re1;
    this.im1 = im1;
    this.re2 = re2;
    this.im2 = im2;
    this.radius = radius;
    size0 = magnitude(re0, im0);
    size1 = magnitude(re1, im1);
    size2 = magnitude(re2, im2);
  }

  /** z⁻ᵏ over an interval of frequencies, for k = lag. */
  static Enclosure delay(int lag, Interval interval) {
    double angle = lag * interval.centre();
    double turn = lag * interval.halfWidth();
    double re = StrictMath.cos(angle);
    double im = -StrictMath.sin(angle);
    double bend = -turn * turn / 2;
    double error = turn * turn * turn / 6 + ROUNDING * (1 + angle + turn - bend);
    return new Enclosure(re, im, turn * im, -turn * re, bend * re, bend * im, outward(error));
  }

  /** g = 1 − z⁻¹ over an interval, with an error that shrinks with g. */
  static Enclosure difference(Interval interval) {
    double turn = interval.halfWidth();
    double half = StrictMath.sin(interval.centre() / 2);
    double cos = StrictMath.cos(interval.centre());
    double sin = StrictMath.sin(interval.centre());
    double bend = turn * turn / 2;
    double error = turn * turn * turn / 6 + ROUNDING * (2 * half + turn + bend);
    return new Enclosure(
        2 * half * half, sin, turn * sin, turn * cos, bend * cos, -bend * sin, outward(error));
  }

  /**
   * Σ cⱼ termⱼ, for real cⱼ.
   *
   * @param sizes for each cⱼ, a bound on its size, and on 2⁵¹ times its error
   */
  static Enclosure combination(double[] coefficients, double[] sizes, Enclosure[] terms) {
    double re0 = 0;
    double im0 = 0;
    double re1 = 0;
    double im1 = 0;
    double re2 = 0;
    double im2 = 0;
    double error = 0;
    double rounding = ROUNDING * (1 + coefficients.length / 32);
    for (int j = 0; j < coefficients.length; j++) {
      double c = coefficients[j];
      Enclosure term = terms[j];
      re0 += c * term.re0;
      im0 += c * term.im0;
      re1 += c * term.re1;
      im1 += c * term.im1;
      re2 += c * term.re2;
      im2 += c * term.im2;
      error += sizes[j] * (term.radius + rounding * (term.size() + term.radius));
    }
    return new Enclosure(re0, im0, re1, im1, re2, im2, outward(error));
  }

  /** this + a b. */
  Enclosure plusProduct(Enclosure a, Enclosure b) {
    if (a.isZero() || b.isZero()) {
      return this;
    }
    double sizeA = a.size();
    double sizeB = b.size();
    double cut = a.size1 * b.size2 + a.size2 * (b.size1 + b.size2);
    double carried = radius + a.radius * (sizeB + b.radius) + b.radius * sizeA;
    return new Enclosure(
        re0 + (a.re0 * b.re0 - a.im0 * b.im0),
        im0 + (a.re0 * b.im0 + a.im0 * b.re0),
        re1 + (a.re0 * b.re1 - a.im0 * b.im1) + (a.re1 * b.re0 - a.im1 * b.im0),
        im1 + (a.re0 * b.im1 + a.im0 * b.re1) + (a.re1 * b.im0 + a.im1 * b.re0),
        re2
            + (a.re0 * b.re2 - a.im0 * b.im2)
            + (a.re1 * b.re1 - a.im1 * b.im1)
            + (a.re2 * b.re0 - a.im2 * b.im0),
        im2
            + (a.re0 * b.im2 + a.im0 * b.re2)
            + (a.re1 * b.im1 + a.im1 * b.re1)
            + (a.re2 * b.im0 + a.im2 * b.re0),
        outward(cut + carried + ROUNDING * (size() + sizeA * sizeB)));
  }

  /** this + c b, for every real c within a few roundings of the factor: its decimal form too. */
  Enclosure plus(double factor, Enclosure b) {
    if (factor == 0 || b.isZero()) {
      return this;
    }
    double scale = Math.abs(factor);
    return new Enclosure(
        re0 + factor * b.re0,
        im0 + factor * b.im0,
        re1 + factor * b.re1,
        im1 + factor * b.im1,
        re2 + factor * b.re2,
        im2 + factor * b.im2,
        outward(radius + scale * b.radius + ROUNDING * (size() + scale * b.size())));
  }

  Enclosure times(Enclosure other) {
    return ZERO.plusProduct(this, other);
  }

  Enclosure times(double factor) {
    return ZERO.plus(factor, this);
  }

  /** A polynomial of this, from its coefficients by rising power. */
  Enclosure into(double[] polynomial) {
    Enclosure sum = ZERO;
    for (int k = polynomial.length - 1; k >= 0; k--) {
      sum = sum.times(this).plus(polynomial[k], ONE);
    }
    return sum;
  }

  /** 1 / this, from 1 / (1 + d) = 1 − d + d² − d³ / (1 + d). It is unbounded near a zero. */
  Enclosure reciprocal() {
    double square = re0 * re0 + im0 * im0;
    Enclosure guess = new Enclosure(re0 / square, -im0 / square, 0, 0, 0, 0, 0);
    Enclosure d = times(guess).plus(-1, ONE);
    double most = outward(d.size() + d.radius);
    double tail = most < 0.75 ? most * most * most / (1 - most) : Double.POSITIVE_INFINITY;
    return ONE.plus(-1, d)
        .plusProduct(d, d)
        .plus(1, new Enclosure(0, 0, 0, 0, 0, 0, outward(tail)))
        .times(guess);
  }

  /** The real part of c₀ + c₁ linear + c₂ quadratic. */
  double real(double linear, double quadratic) {
    return re0 + linear * re1 + quadratic * re2;
  }

  /** The imaginary part of c₀ + c₁ linear + c₂ quadratic. */
  double imaginary(double linear, double quadratic) {
    return im0 + linear * im1 + quadratic * im2;
  }

  /** The radius, with the rounding of {@link #real} and {@link #imaginary} for weights up to 1. */
  double error() {
    return radius + ROUNDING * (size() + radius);
  }

  /** About |c₀|. */
  double centreSize() {
    return size0;
  }

  /** A bound on |value / c₀ − 1|. */
  double variation() {
    return 1.09 * (size1 + size2 + radius) / size0;
  }

  /** The argument of c₀. */
  double phase() {
    return Math.atan2(im0, re0);
  }

  private boolean isZero() {
    return radius == 0 && size0 == 0 && size1 == 0 && size2 == 0;
  }

  private double size() {
    return size0 + size1 + size2;
  }

  private static double outward(double error) {
    return error * (1 + ROUNDING) + FLOOR;
  }

  /** From 1 to 1.083 times the modulus, with no square that could underflow. */
  private static double magnitude(double re, double im) {
    double a = Math.abs(re);
    double b = Math.abs(im);
    return a > b ? a + 0.4143 * b : b + 0.4143 * a;
  }

  /**
   * (1 − e^(−iωt)) / (iωt) over an interval: a hold of t ≤ 1 samples. The series' rest is below
   * 10⁻²⁰.
   */
  static Enclosure hold(double samples, Interval interval) {
    double[] series = new double[32];
    series[0] = 1;
    for (int k = 1; k < series.length; k++) {
      series[k] = -series[k - 1] / (k + 1);
    }
    return new Enclosure(0, interval.centre(), 0, interval.halfWidth(), 0, 0, 0)
        .times(samples)
        .into(series);
  }

  /** No value is larger. */
  double largest() {
    return outward(Math.hypot(re0, im0) + size1 + size2 + radius);
  }

  /** No value is smaller. */
  double smallest() {
    return Math.hypot(re0, im0) * (1 - ROUNDING) - outward(size1 + size2 + radius);
  }
}
