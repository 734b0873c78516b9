/** What the commands and their reports share, so that both say the same. */
@NullMarked
package io.github.dualgain.cli.internal;

import org.jspecify.annotations.NullMarked;
