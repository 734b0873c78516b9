package io.github.dualgain.loops.model;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Where and how a controller will run. Immutable: each setting gives a new value. */
public final class Deployment {
  /** DualGain's own law, at the log's sample time, with any overshoot. */
  public static final Deployment NONE =
      new Deployment(Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  private final Optional<Device> device;
  private final OptionalDouble sampleTime;
  private final OptionalDouble overshoot;

  private Deployment(Optional<Device> device, OptionalDouble sampleTime, OptionalDouble overshoot) {
    this.device = device;
    this.sampleTime = sampleTime;
    this.overshoot = overshoot;
  }

  /** The device whose law will run, if it is not DualGain's own. */
  public Optional<Device> device() {
    return device;
  }

  /** The controller's. Left open, it is the device's if that is fixed, and otherwise the log's. */
  public OptionalDouble sampleTime() {
    return sampleTime;
  }

  /**
   * The most overshoot on the estimate after a step of the set point, as a share of the step. Left
   * open, it is 0.1 for a device with no set-point weight, or more where that would cost too much.
   */
  public OptionalDouble overshoot() {
    return overshoot;
  }

  /** Sets {@link #device()}. It is for one loop. */
  public Deployment withDevice(Device value) {
    return new Deployment(Optional.of(value), sampleTime, overshoot);
  }

  /**
   * Sets {@link #sampleTime()}, in the log's unit of time.
   *
   * @throws BadInputException if it is not positive
   */
  public Deployment withSampleTime(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new BadInputException("loop.sampleTime must be positive, but is " + value + ".");
    }
    return new Deployment(device, OptionalDouble.of(value), overshoot);
  }

  /**
   * Sets {@link #overshoot()}.
   *
   * @throws BadInputException if it is not from 0 to 1
   */
  public Deployment withOvershoot(double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new BadInputException(
          "loop.overshoot is "
              + brief(value)
              + ". Give a share of the step from 0 to 1, such as 0.05 for 5%.");
    }
    return new Deployment(device, sampleTime, OptionalDouble.of(value));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Deployment that
        && device.equals(that.device)
        && sampleTime.equals(that.sampleTime)
        && overshoot.equals(that.overshoot);
  }

  @Override
  public int hashCode() {
    return Objects.hash(device, sampleTime, overshoot);
  }
}
