/** The SDPs behind plans and certificates, posed in a {@code Frame}. Not public API. */
@NullMarked
package io.github.dualgain.internal.design;

import org.jspecify.annotations.NullMarked;
