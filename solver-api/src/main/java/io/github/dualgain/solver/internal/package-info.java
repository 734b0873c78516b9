/** The units of a program, shared with the LMI layer. Not part of the API. */
@NullMarked
package io.github.dualgain.solver.internal;

import org.jspecify.annotations.NullMarked;
