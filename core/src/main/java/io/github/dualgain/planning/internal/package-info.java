/**
 * What every strategy shares: the task, its limits, and the certificates that end it. Not public
 * API.
 */
@NullMarked
package io.github.dualgain.planning.internal;

import org.jspecify.annotations.NullMarked;
