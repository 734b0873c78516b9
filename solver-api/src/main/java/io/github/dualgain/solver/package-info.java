/** Semidefinite programs, the solvers for them, and the check of every result. */
@NullMarked
package io.github.dualgain.solver;

import org.jspecify.annotations.NullMarked;
