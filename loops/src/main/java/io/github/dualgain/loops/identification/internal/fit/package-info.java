/** One output's equation of a given shape: its fit, its region and its residuals. */
@NullMarked
package io.github.dualgain.loops.identification.internal.fit;

import org.jspecify.annotations.NullMarked;
