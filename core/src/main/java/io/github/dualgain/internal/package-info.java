/** Numerical helpers for all of core. Not public API. */
@NullMarked
package io.github.dualgain.internal;

import org.jspecify.annotations.NullMarked;
