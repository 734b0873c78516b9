/** The back end {@code native}: a primal-dual interior-point method. Nothing here is API. */
@NullMarked
package io.github.dualgain.solver.ipm.internal;

import org.jspecify.annotations.NullMarked;
