/** The state of a model with lags, as plants and controllers keep it. Not public API. */
@NullMarked
package io.github.dualgain.internal.lags;

import org.jspecify.annotations.NullMarked;
