package io.github.dualgain.lmi;

import io.github.dualgain.Matrix;
import java.util.ArrayList;
import java.util.List;

/** The symmetric part of P X Qᵀ. Fewer such terms make a sparser block for the solver. */
record LowRankTerm(Matrix left, Variable variable, Matrix right, List<Parameter> parameters) {
  /** The products among the terms, with those that share a side joined into one. */
  static List<LowRankTerm> gather(List<Term> terms) {
    List<LowRankTerm> gathered = new ArrayList<>();
    for (Term term : terms) {
      if (term instanceof Term.Product p && p.left().maxAbs() > 0 && p.right().maxAbs() > 0) {
        LowRankTerm next =
            new LowRankTerm(p.left(), p.variable(), p.right().transpose(), p.parameters());
        next = p.transposed() ? next.swapped() : next;
        if (!next.joins(gathered)
            && !(p.variable().isSymmetric() && next.swapped().joins(gathered))) {
          gathered.add(next);
        }
      }
    }
    return gathered;
  }

  private LowRankTerm swapped() {
    return new LowRankTerm(right, variable, left, parameters);
  }

  private boolean joins(List<LowRankTerm> gathered) {
    for (int k = 0; k < gathered.size(); k++) {
      LowRankTerm old = gathered.get(k);
      if (!old.variable.equals(variable) || !old.parameters.equals(parameters)) {
        continue;
      }
      int sameRight = sign(right, old.right);
      int sameLeft = sameRight == 0 ? sign(left, old.left) : 0;
      if (sameRight != 0 || sameLeft != 0) {
        gathered.set(
            k,
            sameRight != 0
                ? new LowRankTerm(
                    old.left.plus(left.times(sameRight)), variable, old.right, parameters)
                : new LowRankTerm(
                    old.left, variable, old.right.plus(right.times(sameLeft)), parameters));
        return true;
      }
    }
    return false;
  }

  /** 1 if A = B, −1 if A = −B, otherwise 0. */
  private static int sign(Matrix a, Matrix b) {
    boolean equal = true;
    boolean opposite = true;
    for (int i = 0; i < a.rows() && (equal || opposite); i++) {
      for (int j = 0; j < a.columns(); j++) {
        equal &= a.get(i, j) == b.get(i, j);
        opposite &= a.get(i, j) == -b.get(i, j);
      }
    }
    return equal ? 1 : opposite ? -1 : 0;
  }
}
