/**
 * From a {@link io.github.dualgain.identification.Log} to an {@link
 * io.github.dualgain.identification.Estimate}: a linear model with a confidence region.
 */
@NullMarked
package io.github.dualgain.identification;

import org.jspecify.annotations.NullMarked;
