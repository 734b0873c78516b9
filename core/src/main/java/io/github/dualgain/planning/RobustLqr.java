package io.github.dualgain.planning;

import io.github.dualgain.Matrix;

/**
 * The gain with the lowest worst-case cost over the region, when nothing is probed.
 *
 * @param gain K₀, for u = K₀ x
 * @param cost its worst expected cost of a step
 */
public record RobustLqr(Matrix gain, double cost) {}
