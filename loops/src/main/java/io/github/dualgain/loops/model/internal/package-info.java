/** A linear controller of any kind, as the design, the proof and the exports take it. */
@NullMarked
package io.github.dualgain.loops.model.internal;

import org.jspecify.annotations.NullMarked;
