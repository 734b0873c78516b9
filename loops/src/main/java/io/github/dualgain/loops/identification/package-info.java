/** Fits a model with hidden states, dead time and drifting loads to a log, and bounds its error. */
@NullMarked
package io.github.dualgain.loops.identification;

import org.jspecify.annotations.NullMarked;
