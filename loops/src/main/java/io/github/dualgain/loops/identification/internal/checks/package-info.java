/** What speaks against a log or its fit, and the operating point. */
@NullMarked
package io.github.dualgain.loops.identification.internal.checks;

import org.jspecify.annotations.NullMarked;
