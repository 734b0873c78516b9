/** Tells the format of a log file, and hands it to the package that reads that format. */
@NullMarked
package io.github.dualgain.io.log.internal;

import org.jspecify.annotations.NullMarked;
