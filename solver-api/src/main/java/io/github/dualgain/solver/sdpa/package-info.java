/** Reads and writes semidefinite programs in the sparse SDPA format. */
@NullMarked
package io.github.dualgain.solver.sdpa;

import org.jspecify.annotations.NullMarked;
