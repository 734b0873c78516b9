/** The numerics and wording under identification. Not public API. */
@NullMarked
package io.github.dualgain.identification.internal;

import org.jspecify.annotations.NullMarked;
