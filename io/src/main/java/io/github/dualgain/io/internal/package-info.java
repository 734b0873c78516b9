/** Helpers for reading and writing files. Not public API. */
@NullMarked
package io.github.dualgain.io.internal;

import org.jspecify.annotations.NullMarked;
