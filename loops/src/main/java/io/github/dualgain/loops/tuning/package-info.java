/** From an estimate to a certified PID. Start at {@link io.github.dualgain.loops.tuning.Tuner}. */
@NullMarked
package io.github.dualgain.loops.tuning;

import org.jspecify.annotations.NullMarked;
