/** Plants, regions of plants, and what is asked of a closed loop. Nothing here needs a solver. */
@NullMarked
package io.github.dualgain.model;

import org.jspecify.annotations.NullMarked;
