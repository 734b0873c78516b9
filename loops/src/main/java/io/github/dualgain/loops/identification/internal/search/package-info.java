/** The choice of an equation's shape: its orders, its dead times and its noise. */
@NullMarked
package io.github.dualgain.loops.identification.internal.search;

import org.jspecify.annotations.NullMarked;
