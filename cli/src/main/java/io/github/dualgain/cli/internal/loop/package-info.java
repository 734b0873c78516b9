/** PID loops behind the commands. Not public API. */
@NullMarked
package io.github.dualgain.cli.internal.loop;

import org.jspecify.annotations.NullMarked;
