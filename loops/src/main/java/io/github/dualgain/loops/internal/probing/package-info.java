/**
 * The mathematics of a loop's experiment: its spectrum, what that teaches, the SDP that chooses it,
 * and the signal that plays it. Signals are scaled, and time is in samples.
 */
@NullMarked
package io.github.dualgain.loops.internal.probing;

import org.jspecify.annotations.NullMarked;
