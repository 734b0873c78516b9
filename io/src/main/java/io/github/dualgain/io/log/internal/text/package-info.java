/** Delimited text, whose structure is learned from its first lines. */
@NullMarked
package io.github.dualgain.io.log.internal.text;

import org.jspecify.annotations.NullMarked;
