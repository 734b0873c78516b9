/** The {@code dualgain} command: one class for each subcommand, and what they share. */
@NullMarked
package io.github.dualgain.cli;

import org.jspecify.annotations.NullMarked;
