/** The problem file: its text, and a reader for each of its sections. Not public API. */
@NullMarked
package io.github.dualgain.io.internal.problem;

import org.jspecify.annotations.NullMarked;
