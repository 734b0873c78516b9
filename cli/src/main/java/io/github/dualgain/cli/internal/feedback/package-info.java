/** State feedback behind the commands. Not public API. */
@NullMarked
package io.github.dualgain.cli.internal.feedback;

import org.jspecify.annotations.NullMarked;
