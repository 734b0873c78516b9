/** Carries an experiment out: the law that gives its inputs, and the log that it leaves. */
@NullMarked
package io.github.dualgain.loops.planning.internal.run;

import org.jspecify.annotations.NullMarked;
