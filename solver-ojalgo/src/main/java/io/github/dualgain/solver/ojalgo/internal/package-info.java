/**
 * The back ends {@code ojalgo}, {@code ojalgo-convex} and {@code ojalgo-quad}: one interior-point
 * method on ojAlgo, in 64-bit and in 128-bit numbers. Nothing here is API.
 */
@NullMarked
package io.github.dualgain.solver.ojalgo.internal;

import org.jspecify.annotations.NullMarked;
