/** Arithmetic on a program, and its units. Not part of the API. */
@NullMarked
package io.github.dualgain.solver.internal;

import org.jspecify.annotations.NullMarked;
