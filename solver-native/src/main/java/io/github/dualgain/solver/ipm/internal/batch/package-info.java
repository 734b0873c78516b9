/** Many equal small blocks, worked side by side as one cone. */
@NullMarked
package io.github.dualgain.solver.ipm.internal.batch;

import org.jspecify.annotations.NullMarked;
