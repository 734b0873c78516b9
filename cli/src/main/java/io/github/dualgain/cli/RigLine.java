package io.github.dualgain.cli;

import io.github.dualgain.BadInputException;
import io.github.dualgain.cli.internal.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The line to a rig's driver: states come in and inputs go out, a line of numbers each. */
final class RigLine {
  /** A decimal number, without the hexadecimal forms and suffixes that Java would take. */
  static final String NUMBER = "[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?";

  private static final Pattern FINITE = Pattern.compile(NUMBER);
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  private static final Pattern COMMAS_OR_SPACES = Pattern.compile("\\s*+,\\s*+|\\s++");
  private static final int LONGEST = 1 << 16;
  private static final int QUOTED = 60;

  private final BufferedReader in;
  private final PrintWriter out;
  private final List<String> names;
  private String separator = ",";
  private boolean afterReturn;
  private long number;

  RigLine(Reader in, PrintWriter out, List<String> stateNames) {
    this.in = new BufferedReader(in);
    this.out = out;
    this.names = stateNames;
  }

  /** Where the latest state came from, for a message. */
  String place() {
    return "Standard input, line " + number;
  }

  /**
   * Waits for the next state; empty at the end of the input.
   *
   * @throws BadInputException if the line is not a state
   */
  Optional<double[]> receive() {
    number++;
    try {
      return readLine().map(this::parse);
    } catch (IOException failure) {
      throw new BadInputException(place() + " could not be read: " + failure.getMessage(), failure);
    }
  }

  /** Sends an input, separated as the states were. False if the driver no longer listens. */
  boolean send(double[] input) {
    out.print(
        Arrays.stream(input)
            .mapToObj(Double::toString)
            .collect(Collectors.joining(separator, "", "\n")));
    return !out.checkError();
  }

  /** Reads no further than the line's end, and holds no more than the longest line. */
  private Optional<String> readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next >= 0; next = in.read()) {
      boolean restOfEnd = afterReturn && (next == '\n' || next == '\r');
      afterReturn = next == '\r';
      if (restOfEnd || next == '\uFEFF') {
        continue;
      }
      if (next == '\n' || next == '\r') {
        return Optional.of(line.toString());
      }
      if (line.append((char) next).length() > LONGEST) {
        throw unreadable(line.toString());
      }
    }
    return line.isEmpty() ? Optional.empty() : Optional.of(line.toString());
  }

  private double[] parse(String line) {
    String text = line.strip();
    if (text.startsWith("[") && text.endsWith("]")) {
      text = text.substring(1, text.length() - 1).strip();
    }
    boolean semicolons = text.contains(";");
    String[] cells =
        semicolons ? text.replace(',', '.').split(";", -1) : COMMAS_OR_SPACES.split(text, -1);
    if (cells.length != names.size()) {
      throw unreadable(line);
    }
    if (cells.length > 1) {
      separator = semicolons ? ";" : text.contains(",") ? "," : " ";
    }
    double[] state = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      String cell = cells[i].strip();
      if (FINITE.matcher(cell).matches()) {
        state[i] = Double.parseDouble(cell);
      } else if (NOT_FINITE.matcher(cell).matches()) {
        state[i] = Double.NaN;
      } else {
        throw unreadable(line);
      }
    }
    return state;
  }

  private BadInputException unreadable(String line) {
    return new BadInputException(
        place()
            + ": \""
            + (line.length() > QUOTED ? line.substring(0, QUOTED) + "..." : line)
            + "\" is not a state. Send "
            + Text.count(names.size(), "number")
            + " ("
            + String.join(", ", names)
            + "), separated by commas, semicolons or spaces.");
  }
}
