/** The one matrix behind every performance condition. Not public API. */
@NullMarked
package io.github.dualgain.internal.performance;

import org.jspecify.annotations.NullMarked;
