/** The values that all of a loop's steps share: the plant's region, the PID and what is asked. */
@NullMarked
package io.github.dualgain.loops.model;

import org.jspecify.annotations.NullMarked;
