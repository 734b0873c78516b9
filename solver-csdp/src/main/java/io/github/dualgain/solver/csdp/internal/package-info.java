/** The back end {@code csdp}, which runs an installed CSDP. Nothing here is API. */
@NullMarked
package io.github.dualgain.solver.csdp.internal;

import org.jspecify.annotations.NullMarked;
