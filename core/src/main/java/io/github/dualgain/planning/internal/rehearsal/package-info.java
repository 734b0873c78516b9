/** Experiments on plants drawn from the posterior, to size the real one. Not public API. */
@NullMarked
package io.github.dualgain.planning.internal.rehearsal;

import org.jspecify.annotations.NullMarked;
