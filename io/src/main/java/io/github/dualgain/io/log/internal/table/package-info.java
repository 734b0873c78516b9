/** What every format gives: named columns, and rows of those that were chosen. */
@NullMarked
package io.github.dualgain.io.log.internal.table;

import org.jspecify.annotations.NullMarked;
