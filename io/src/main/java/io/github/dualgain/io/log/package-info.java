/**
 * Reads logs from delimited text and MATLAB files: start at {@link
 * io.github.dualgain.io.log.LogFiles}.
 */
@NullMarked
package io.github.dualgain.io.log;

import org.jspecify.annotations.NullMarked;
