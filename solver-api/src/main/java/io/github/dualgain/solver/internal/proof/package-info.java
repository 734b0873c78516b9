/** Bounds on an optimum that rounding cannot falsify. Not part of the API. */
@NullMarked
package io.github.dualgain.solver.internal.proof;

import org.jspecify.annotations.NullMarked;
