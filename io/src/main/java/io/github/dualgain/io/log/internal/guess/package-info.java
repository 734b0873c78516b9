/** Guesses what the columns of a table hold, from their names and from how they move. */
@NullMarked
package io.github.dualgain.io.log.internal.guess;

import org.jspecify.annotations.NullMarked;
