package io.github.dualgain.loops.certificate;

import java.util.Optional;

/** A small, changeable Hermitian matrix, of which the lower triangle is kept. */
final class Hermitian {
  private final int size;
  private final double[] re;
  private final double[] im;

  /** Zero. */
  Hermitian(int size) {
    this.size = size;
    re = new double[size * size];
    im = new double[size * size];
  }

  int size() {
    return size;
  }

  /** The real part of an entry on or below the diagonal. */
  double real(int row, int column) {
    return re[row * size + column];
  }

  /** The imaginary part of an entry below the diagonal. */
  double imaginary(int row, int column) {
    return im[row * size + column];
  }

  double diagonal(int index) {
    return real(index, index);
  }

  void addToDiagonal(int index, double value) {
    re[index * size + index] += value;
  }

  /** Adds z*z, for a row z. */
  void addSquareOf(double[] real, double[] imaginary) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        re[i * size + j] += real[i] * real[j] + imaginary[i] * imaginary[j];
        im[i * size + j] += real[i] * imaginary[j] - imaginary[i] * real[j];
      }
    }
  }

  /** Adds a multiple of the other's last rows and columns, and returns this. */
  Hermitian add(double factor, Hermitian other) {
    int skipped = other.size - size;
    for (int i = 0; i < size; i++) {
      for (int j = 0, from = (i + skipped) * other.size + skipped; j <= i; j++, from++) {
        re[i * size + j] += factor * other.re[from];
        im[i * size + j] += factor * other.im[from];
      }
    }
    return this;
  }

  /** The real part of trace(this × other). */
  double dot(Hermitian other) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      for (int k = i * size; k < i * size + i; k++) {
        sum += 2 * (re[k] * other.re[k] + im[k] * other.im[k]);
      }
      sum += diagonal(i) * other.diagonal(i);
    }
    return sum;
  }

  /** The factor L of this = L L*; empty unless every pivot is positive and finite. */
  Optional<Factor> cholesky() {
    Hermitian l = new Hermitian(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double real = re[i * size + j];
        double imaginary = im[i * size + j];
        for (int a = i * size, b = j * size; b < j * size + j; a++, b++) {
          real -= l.re[a] * l.re[b] + l.im[a] * l.im[b];
          imaginary -= l.im[a] * l.re[b] - l.re[a] * l.im[b];
        }
        if (j < i) {
          l.re[i * size + j] = real / l.diagonal(j);
          l.im[i * size + j] = imaginary / l.diagonal(j);
        } else if (real > 0 && real < Double.POSITIVE_INFINITY) {
          l.re[i * size + i] = Math.sqrt(real);
        } else {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new Factor(l));
  }

  /** A Cholesky factor L. */
  static final class Factor {
    private final Hermitian lower;

    private Factor(Hermitian lower) {
      this.lower = lower;
    }

    /** Of L L*. */
    double logDeterminant() {
      double sum = 0;
      for (int i = 0; i < lower.size; i++) {
        sum += 2 * StrictMath.log(lower.diagonal(i));
      }
      return sum;
    }

    /** L⁻¹ M L⁻*. */
    Hermitian whiten(Hermitian matrix) {
      int n = lower.size;
      Hermitian full = new Hermitian(n);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
          full.re[j * n + i] = matrix.re[i * n + j];
          full.re[i * n + j] = matrix.re[i * n + j];
          full.im[j * n + i] = -matrix.im[i * n + j];
          full.im[i * n + j] = matrix.im[i * n + j];
        }
      }
      return solvedAdjoint(solvedAdjoint(full));
    }

    /** (L⁻¹ M)*, where M and the result fill both triangles. */
    private Hermitian solvedAdjoint(Hermitian full) {
      int n = lower.size;
      Hermitian result = new Hermitian(n);
      for (int c = 0; c < n; c++) {
        for (int i = 0; i < n; i++) {
          double real = full.re[i * n + c];
          double imaginary = -full.im[i * n + c];
          for (int a = i * n, b = c * n; a < i * n + i; a++, b++) {
            real -= lower.re[a] * result.re[b] + lower.im[a] * result.im[b];
            imaginary -= lower.re[a] * result.im[b] - lower.im[a] * result.re[b];
          }
          result.re[c * n + i] = real / lower.diagonal(i);
          result.im[c * n + i] = imaginary / lower.diagonal(i);
        }
      }
      return result;
    }
  }
}
