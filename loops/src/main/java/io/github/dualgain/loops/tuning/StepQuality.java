package io.github.dualgain.loops.tuning;

/**
 * How one output of the estimated plant follows a step of its set point, with no input at a limit.
 * These are forecasts, and not part of the certificate.
 *
 * @param overshoot how far it passes the new set point, as a share of the step
 * @param settlingTime from when on it stays within 2% of the step, in the log's unit of time;
 *     infinite if that takes more than 250,000 samples
 */
public record StepQuality(double overshoot, double settlingTime) {}
