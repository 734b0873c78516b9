/** Turns the rows of a table into the runs of a log, and says what was left out. */
@NullMarked
package io.github.dualgain.io.log.internal.runs;

import org.jspecify.annotations.NullMarked;
