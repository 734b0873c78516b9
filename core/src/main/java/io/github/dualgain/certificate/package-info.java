/**
 * A controller's claim, its proof in exact arithmetic, and the true gain to judge it by. Nothing
 * here needs a solver.
 */
@NullMarked
package io.github.dualgain.certificate;

import org.jspecify.annotations.NullMarked;
