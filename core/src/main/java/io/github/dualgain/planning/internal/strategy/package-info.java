/** The built-in strategies. Not public API. */
@NullMarked
package io.github.dualgain.planning.internal.strategy;

import org.jspecify.annotations.NullMarked;
