/** The pages of PID loops. */
@NullMarked
package io.github.dualgain.cli.internal.report.loop;

import org.jspecify.annotations.NullMarked;
