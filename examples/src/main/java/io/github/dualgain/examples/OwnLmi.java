package io.github.dualgain.examples;

import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Expression.constant;
import static io.github.dualgain.lmi.Expression.identity;

import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.solver.Solvers;

/**
 * An LMI of one's own: the least variance of the state that any feedback leaves under unit noise.
 */
public final class OwnLmi {
  private OwnLmi() {}

  /** Prints the inequality as text and as LaTeX, and then its solution. */
  public static void main(String[] arguments) {
    Variable w = Variable.symmetric("W", 2);
    Variable z = Variable.full("Z", 1, 2);
    Expression next = constant("A", Rig.A).times(w).plus(constant("B", Rig.B).times(z));
    Lmi bound =
        Lmi.positiveDefinite("bound", lowerTriangle(blocks(w), blocks(next, w.minus(identity(2)))));
    LmiSolution best =
        LmiProblem.minimise(w.trace()).subjectTo(bound).solve(Solvers.named("native"));
    Matrix gain = best.value(z).times(best.value(w).inverse());

    System.out.println(bound);
    System.out.println(bound.toLatex());
    System.out.println("variance: " + best.objective());
    System.out.println("gain: " + gain);
  }
}
