/** What the check of a result measures: its errors, and its rays. Not part of the API. */
@NullMarked
package io.github.dualgain.solver.internal.check;

import org.jspecify.annotations.NullMarked;
