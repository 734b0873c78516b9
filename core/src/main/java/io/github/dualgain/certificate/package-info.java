/** A controller's claim, and its proof in exact arithmetic. Nothing here needs a solver. */
@NullMarked
package io.github.dualgain.certificate;

import org.jspecify.annotations.NullMarked;
