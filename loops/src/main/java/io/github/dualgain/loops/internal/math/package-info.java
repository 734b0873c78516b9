/** Polynomials in the delay, inner products and least squares. */
@NullMarked
package io.github.dualgain.loops.internal.math;

import org.jspecify.annotations.NullMarked;
