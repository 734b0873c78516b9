/** The pages of state feedback. */
@NullMarked
package io.github.dualgain.cli.internal.report.feedback;

import org.jspecify.annotations.NullMarked;
