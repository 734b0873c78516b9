/** A model's lags, and a performance as a plain gain. Not public API. */
@NullMarked
package io.github.dualgain.model.internal;

import org.jspecify.annotations.NullMarked;
