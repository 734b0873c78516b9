/**
 * Linear matrix inequalities, written as on paper and solved by any back end.
 *
 * <pre>{@code
 * Variable p = Variable.symmetric("P", 2);
 * Lmi lyapunov = Lmi.positiveDefinite("Lyapunov", lowerTriangle(
 *     blocks(p),
 *     blocks(p.times(a), p)));
 * Matrix value = LmiProblem.feasibility().subjectTo(lyapunov).solve(solver).value(p);
 * }</pre>
 */
@NullMarked
package io.github.dualgain.lmi;

import org.jspecify.annotations.NullMarked;
