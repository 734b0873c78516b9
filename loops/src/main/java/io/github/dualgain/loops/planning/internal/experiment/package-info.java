/**
 * Designs one experiment: its target, its spectrum and power, its parts, and what to tell the user.
 */
@NullMarked
package io.github.dualgain.loops.planning.internal.experiment;

import org.jspecify.annotations.NullMarked;
