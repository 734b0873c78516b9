/** Dense arithmetic, and the threads that share it. */
@NullMarked
package io.github.dualgain.solver.ipm.internal.kernel;

import org.jspecify.annotations.NullMarked;
