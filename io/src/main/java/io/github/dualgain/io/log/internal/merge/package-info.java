/** Tables whose rows are not samples: each signal has its own rows, and they are merged by time. */
@NullMarked
package io.github.dualgain.io.log.internal.merge;

import org.jspecify.annotations.NullMarked;
