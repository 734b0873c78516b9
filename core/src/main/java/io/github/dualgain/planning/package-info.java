/**
 * From an estimate to a plan, an experiment and a certified controller. Start at {@code Planner}.
 */
@NullMarked
package io.github.dualgain.planning;

import org.jspecify.annotations.NullMarked;
