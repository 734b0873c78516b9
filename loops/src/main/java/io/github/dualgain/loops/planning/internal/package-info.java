/**
 * What every plan starts from: the fitted log, the user's settings, the controller that holds the
 * plant, and the limits.
 */
@NullMarked
package io.github.dualgain.loops.planning.internal;

import org.jspecify.annotations.NullMarked;
