/**
 * The experiment that makes a loop faster: its plan, its run on a rig or in simulation, and the
 * controller that its log certifies. Start with {@link
 * io.github.dualgain.loops.planning.LoopPlanner}.
 */
@NullMarked
package io.github.dualgain.loops.planning;

import org.jspecify.annotations.NullMarked;
