/** Equations whose coefficients follow the operating point, fitted as the linear ones are. */
@NullMarked
package io.github.dualgain.loops.identification.internal.range;

import org.jspecify.annotations.NullMarked;
