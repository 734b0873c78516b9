/** What every command works with: its options, its folder and its result. Not public API. */
@NullMarked
package io.github.dualgain.cli.internal.command;

import org.jspecify.annotations.NullMarked;
