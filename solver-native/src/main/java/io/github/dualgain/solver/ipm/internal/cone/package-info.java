/** The blocks of a program, each with its share of the iterate and of the Schur matrix. */
@NullMarked
package io.github.dualgain.solver.ipm.internal.cone;

import org.jspecify.annotations.NullMarked;
