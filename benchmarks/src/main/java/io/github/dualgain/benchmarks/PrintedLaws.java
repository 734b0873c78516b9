package io.github.dualgain.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * Each device's K(z), from its printed settings alone and with nothing of the product.
 *
 * @param inputSpan the input's full scale, in the log's units
 * @param outputSpan likewise
 */
record PrintedLaws(JsonNode device, double inputSpan, double outputSpan) {
  private enum Rule {
    BACKWARD,
    FORWARD,
    TRAPEZOID
  }

  /** As functions of z⁻¹: one, or the usual ones where the maker does not say. */
  List<UnaryOperator<Complex>> all() {
    String name = device.get("name").asText();
    List<UnaryOperator<Complex>> laws = new ArrayList<>();
    boolean filtered = List.of("siemens-pid-compact", "series", "band").contains(name);
    boolean open = filtered || List.of("rockwell-pide", "codesys").contains(name);
    for (Rule sum : open ? List.of(Rule.values()) : List.of(Rule.BACKWARD)) {
      for (Rule lag : filtered ? List.of(Rule.BACKWARD, Rule.TRAPEZOID) : List.of(Rule.BACKWARD)) {
        laws.add(q -> law(name, q, sum, lag).multiply(device.get("reverse").asBoolean() ? -1 : 1));
      }
    }
    return laws;
  }

  private Complex law(String name, Complex q, Rule sum, Rule lag) {
    double time = device.get("sampleTime").asDouble();
    Complex i = integral(sum, q);
    Complex bare = derivative(Rule.BACKWARD, 0, q);
    return switch (name) {
      case "arduino-pid", "simple-pid", "wpilib" -> pid(get("Kp"), i, get("Ki"), bare, get("Kd"));
      case "cmsis-dsp" ->
          pid(
              get("Kp"),
              Complex.ONE.subtract(q).reciprocal(),
              get("Ki"),
              Complex.ONE.subtract(q),
              get("Kd"));
      case "klipper" ->
          pid(
                  get("pid_Kp"),
                  i,
                  get("pid_Ki"),
                  derivative(lag, Math.max(0, get("smooth_time") - time), q),
                  get("pid_Kd"))
              .multiply(inputSpan / 255);
      case "marlin" ->
          pid(get("P"), i, get("I"), bare.multiply(0.05).divide(q.multiply(-0.95).add(1)), get("D"))
              .multiply(inputSpan / 255);
      case "esphome" -> pid(get("kp"), i, get("ki"), bare, get("kd")).multiply(inputSpan / 2);
      case "ros2-control" -> pid(get("p"), integral(Rule.FORWARD, q), get("i"), bare, get("d"));
      case "ardupilot" ->
          pid(
              get("P"),
              i,
              get("I"),
              derivative(lag, get("FLTD") == 0 ? 0 : 1 / (2 * Math.PI * get("FLTD")), q),
              get("D"));
      case "simplefoc" -> pid(get("P"), integral(Rule.TRAPEZOID, q), get("I"), bare, get("D"));
      case "matlab" ->
          pid(
              get("Kp"),
              integral(Rule.FORWARD, q),
              get("Ki"),
              derivative(Rule.FORWARD, get("Tf"), q),
              get("Kd"));
      case "rockwell-pide" ->
          pid(get("KP"), i, get("KI") / 60, bare, 60 * get("KD")).multiply(inputSpan / outputSpan);
      case "codesys" -> pid(1, i, rate("TN"), bare, get("TV")).multiply(get("KP"));
      case "siemens-pid-compact" ->
          pid(1, i, rate("Ti"), derivative(lag, get("TdFiltRatio") * get("Td"), q), get("Td"))
              .multiply(get("Gain") * inputSpan / 100);
      case "band" ->
          pid(1, i, rate("Ti"), derivative(lag, get("Td") / 8, q), get("Td"))
              .multiply(100 / get("PB") * inputSpan / outputSpan);
      case "series" -> {
        Complex slow = integral(lag, q);
        Complex lead =
            get("Td") == 0
                ? Complex.ONE
                : slow.add(get("Td")).divide(slow.add(get("Td") / get("N")));
        yield i.multiply(rate("Ti")).add(1).multiply(lead).multiply(get("Kc"));
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** What the set point goes through in a parallel law with the derivative on the measurement. */
  UnaryOperator<Complex> withoutDerivative() {
    return q -> integral(Rule.BACKWARD, q).multiply(get("Ki")).add(get("Kp"));
  }

  private static Complex pid(double p, Complex sum, double i, Complex change, double d) {
    return sum.multiply(i).add(p).add(d == 0 ? Complex.ZERO : change.multiply(d));
  }

  private Complex integral(Rule rule, Complex q) {
    Complex top =
        rule == Rule.BACKWARD ? Complex.ONE : rule == Rule.FORWARD ? q : q.add(1).divide(2);
    return top.multiply(device.get("sampleTime").asDouble()).divide(Complex.ONE.subtract(q));
  }

  private Complex derivative(Rule rule, double filter, Complex q) {
    return integral(rule, q).add(filter).reciprocal();
  }

  private double rate(String time) {
    return get(time) == 0 ? 0 : 1 / get(time);
  }

  private double get(String name) {
    return device.get("settings").get(name).asDouble();
  }
}
