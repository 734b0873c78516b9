/** The back end {@code csdp}, which runs an installed CSDP. */
@NullMarked
package io.github.dualgain.solver.csdp;

import org.jspecify.annotations.NullMarked;
