/**
 * The design of a PID for every plant in a region. Time is in samples and signals are scaled: only
 * {@link io.github.dualgain.loops.internal.design.Scaling} knows the user's units.
 */
@NullMarked
package io.github.dualgain.loops.internal.design;

import org.jspecify.annotations.NullMarked;
