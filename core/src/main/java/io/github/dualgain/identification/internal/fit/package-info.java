/** Rows to steps, and steps to a least-squares fit. Not public API. */
@NullMarked
package io.github.dualgain.identification.internal.fit;

import org.jspecify.annotations.NullMarked;
