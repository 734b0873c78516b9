package io.github.dualgain.internal;

import io.github.dualgain.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Decompositions of {@link Matrix}, on EJML. A numerical breakdown is an ArithmeticException. */
public final class Linear {
  private Linear() {}

  /** A mutable EJML copy. */
  public static DMatrixRMaj toEjml(Matrix matrix) {
    return DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), matrix.flatten());
  }

  /** An immutable copy. */
  public static Matrix fromEjml(DMatrixRMaj matrix) {
    return Matrix.build(matrix.numRows, matrix.numCols, matrix::unsafe_get);
  }

  /** (A + Aᵀ) / 2. */
  public static Matrix symmetrise(Matrix a) {
    return Matrix.build(a.rows(), a.rows(), (i, j) -> (a.get(i, j) + a.get(j, i)) / 2);
  }

  /** Whether A is square and equals Aᵀ up to rounding, whatever the units of its rows. */
  public static boolean isSymmetric(Matrix a) {
    if (a.rows() != a.columns()) {
      return false;
    }
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < i; j++) {
        double size = Math.abs(a.get(i, j)) + Math.sqrt(Math.abs(a.get(i, i) * a.get(j, j)));
        if (!(Math.abs(a.get(i, j) - a.get(j, i)) <= 1e-9 * size)) {
          return false;
        }
      }
    }
    return true;
  }

  /** T S Tᵀ for a symmetric S, exactly symmetric. */
  public static Matrix sandwich(Matrix t, Matrix s) {
    return symmetrise(t.times(s).times(t.transpose()));
  }

  /** [A 0; 0 B]. */
  public static Matrix blockDiagonal(Matrix a, Matrix b) {
    return a.beside(Matrix.zeros(a.rows(), b.columns()))
        .above(Matrix.zeros(b.rows(), a.columns()).beside(b));
  }

  /** A with zeros added below and to the right, up to the given size. */
  public static Matrix pad(Matrix a, int rows, int columns) {
    return Matrix.build(rows, columns, (i, j) -> i < a.rows() && j < a.columns() ? a.get(i, j) : 0);
  }

  /**
   * The lower L with L Lᵀ = S, found after diagonal scaling; empty unless S is positive definite.
   */
  public static Optional<Matrix> cholesky(Matrix s) {
    int n = s.rows();
    double[] roots = new double[n];
    for (int i = 0; i < n; i++) {
      roots[i] = Math.sqrt(s.get(i, i));
      if (!(roots[i] > 0)) {
        return Optional.empty();
      }
    }
    DMatrixRMaj scaled = toEjml(Matrix.build(n, n, (i, j) -> s.get(i, j) / roots[i] / roots[j]));
    var decomposition = DecompositionFactory_DDRM.chol(true);
    if (!decomposition.decompose(scaled)) {
      return Optional.empty();
    }
    DMatrixRMaj lower = decomposition.getT(null);
    Matrix factor = Matrix.build(n, n, (i, j) -> roots[i] * lower.unsafe_get(i, j));
    return Double.isFinite(factor.maxAbs()) ? Optional.of(factor) : Optional.empty();
  }

  /** The Cholesky factor of a matrix that is known to be positive definite. */
  public static Matrix factor(Matrix s) {
    return cholesky(s)
        .orElseThrow(() -> new ArithmeticException("A matrix is not positive definite."));
  }

  /** L⁻¹ for S = L Lᵀ, so that L⁻¹ S L⁻ᵀ = I. */
  public static Matrix whitener(Matrix s) {
    return invertLower(factor(s));
  }

  /** The inverse of a regular lower triangular matrix. */
  public static Matrix invertLower(Matrix triangle) {
    DMatrixRMaj lower = toEjml(triangle);
    TriangularSolver_DDRM.invertLower(lower.data, lower.numRows);
    return fromEjml(lower);
  }

  /** The inverse of a positive definite matrix. */
  public static Matrix inverseDefinite(Matrix s) {
    Matrix whitener = whitener(s);
    return whitener.transpose().times(whitener);
  }

  /** A⁻¹B for a square A. */
  public static Matrix solve(Matrix a, Matrix b) {
    DMatrixRMaj x = new DMatrixRMaj(a.columns(), b.columns());
    if (!CommonOps_DDRM.solve(toEjml(a), toEjml(b), x) || !Double.isFinite(fromEjml(x).maxAbs())) {
      throw new ArithmeticException("A matrix is singular.");
    }
    return fromEjml(x);
  }

  /** The eigenvalues of a symmetric matrix, in rising order. */
  public static double[] eigenvalues(Matrix s) {
    var eigen = DecompositionFactory_DDRM.eig(s.rows(), false, true);
    require(Double.isFinite(s.maxAbs()) && eigen.decompose(toEjml(s)));
    return IntStream.range(0, s.rows())
        .mapToDouble(i -> eigen.getEigenvalue(i).real)
        .sorted()
        .toArray();
  }

  /** V f(Λ) Vᵀ for the symmetric S = V Λ Vᵀ. */
  public static Matrix mapEigenvalues(Matrix s, DoubleUnaryOperator function) {
    int n = s.rows();
    var eigen = DecompositionFactory_DDRM.eig(n, true, true);
    require(Double.isFinite(s.maxAbs()) && eigen.decompose(toEjml(s)));
    double[] mapped = new double[n];
    Arrays.setAll(mapped, i -> function.applyAsDouble(eigen.getEigenvalue(i).real));
    return sandwich(
        Matrix.build(n, n, (i, j) -> eigen.getEigenVector(j).get(i)), Matrix.diagonal(mapped));
  }

  /** The symmetric square root, with negative eigenvalues taken as 0. */
  public static Matrix squareRoot(Matrix s) {
    return mapEigenvalues(s, value -> Math.sqrt(Math.max(0, value)));
  }

  /** A G with G Gᵀ = S for a semidefinite S. Rescaling a row of S rescales that row of G. */
  public static Matrix semidefiniteFactor(Matrix s) {
    int n = s.rows();
    double[] roots = new double[n];
    Arrays.setAll(roots, i -> s.get(i, i) > 0 ? Math.sqrt(s.get(i, i)) : 0);
    Matrix correlation =
        Matrix.build(
            n, n, (i, j) -> roots[i] * roots[j] > 0 ? s.get(i, j) / roots[i] / roots[j] : 0);
    return Matrix.diagonal(roots).times(squareRoot(correlation));
  }

  /** Whether a symmetric S is positive semidefinite up to rounding, whatever its units. */
  public static boolean isSemidefinite(Matrix s) {
    Matrix raised =
        Matrix.build(
            s.rows(), s.rows(), (i, j) -> i == j ? s.get(i, i) * (1 + 1e-9) + 1e-200 : s.get(i, j));
    return cholesky(raised).isPresent();
  }

  /** The largest singular value. */
  public static double norm(Matrix a) {
    double scale = a.maxAbs();
    if (scale == 0 || !Double.isFinite(scale)) {
      return scale;
    }
    Matrix wide = (a.rows() <= a.columns() ? a : a.transpose()).times(1 / scale);
    return scale * Math.sqrt(eigenvalues(wide.times(wide.transpose()))[wide.rows() - 1]);
  }

  /** The eigenvalues of a square matrix. */
  @SuppressWarnings("exports") // This package is exported to our own modules alone.
  public static List<Complex_F64> spectrum(Matrix a) {
    var eigen = DecompositionFactory_DDRM.eig(a.rows(), false, false);
    require(Double.isFinite(a.maxAbs()) && eigen.decompose(toEjml(a)));
    return IntStream.range(0, a.rows()).mapToObj(eigen::getEigenvalue).toList();
  }

  /** The angle of each eigenvalue, from −π to π. */
  public static double[] poleAngles(Matrix a) {
    return spectrum(a).stream()
        .mapToDouble(pole -> Math.atan2(pole.imaginary, pole.real))
        .toArray();
  }

  /** The largest magnitude of an eigenvalue. */
  public static double spectralRadius(Matrix a) {
    return spectrum(a).stream().mapToDouble(Complex_F64::getMagnitude).max().orElse(0);
  }

  private static void require(boolean converged) {
    if (!converged) {
      throw new ArithmeticException("An eigenvalue iteration did not converge.");
    }
  }
}
