/**
 * What plans, controllers and experiment logs hold, and the checks on reading them back. Not public
 * API.
 */
@NullMarked
package io.github.dualgain.io.internal.stored;

import org.jspecify.annotations.NullMarked;
