package io.github.dualgain.io.log;

import java.util.Random;

/** A random plant of two lags with dead time and a noisy sensor, driven by hand or by a PI loop. */
final class SimulatedLoop {
  private SimulatedLoop() {}

  /** Rows of time, set point, output and input. */
  static String rows(String drive, int seed) {
    Random random = new Random(new Random(seed).nextLong());
    int rows = 300 + random.nextInt(700);
    double lag = 3 + 30 * random.nextDouble();
    double fast = random.nextBoolean() ? 0 : Math.exp(-4 / lag);
    int deadTime = random.nextBoolean() ? 0 : random.nextInt(rows / 15);
    double gain = Math.exp(random.nextGaussian()) * (random.nextInt(4) == 0 ? -1 : 1);
    double noise = Math.abs(gain) * 0.002 * Math.pow(40, random.nextDouble());
    double resolution = random.nextBoolean() ? 1e-5 : 2 * noise;
    double kp = lag / (gain * (2 * deadTime + lag * (0.3 + random.nextDouble())));
    double[] inputs = new double[rows];
    double first = 0;
    double second = 0;
    double integral = 0;
    double level = 0;
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < rows; k++) {
      double output = resolution * Math.rint((second + noise * random.nextGaussian()) / resolution);
      level =
          k % (drive.equals("setpoints") ? 130 : 20) == 10 ? 2 * random.nextDouble() - 1 : level;
      double setPoint = drive.equals("setpoints") ? gain * level : 0;
      integral += kp / lag * (setPoint - output);
      double feedback = kp * (setPoint - output) + integral;
      inputs[k] =
          switch (drive) {
            case "step" -> k > rows / 10 ? 1 : 0;
            case "held" -> level;
            case "white" -> 2 * random.nextGaussian();
            case "sine" -> Math.sin(k / 9.0) + Math.sin(k / 23.0);
            case "probing" -> feedback + level;
            default -> feedback;
          };
      text.append(k / 2.0)
          .append(',')
          .append((float) (20 + setPoint))
          .append(',')
          .append((float) (20 + output))
          .append(',')
          .append((float) (50 + inputs[k]))
          .append('\n');
      first +=
          (gain * (k < deadTime ? 0 : inputs[k - deadTime]) - first) / lag
              + 0.1 * noise * random.nextGaussian();
      second = fast * second + (1 - fast) * first;
    }
    return text.toString();
  }
}
