/** Checks of what a guarantee assumes, and remedies for those that fail. Not public API. */
@NullMarked
package io.github.dualgain.identification.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
