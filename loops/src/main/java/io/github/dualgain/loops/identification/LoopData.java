package io.github.dualgain.loops.identification;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.model.LoopModel;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A log of a loop's signals, held in memory. Each row has the outputs as they were measured, and
 * the inputs applied from then on. Immutable.
 */
public final class LoopData {
  /** The most rows that are held. */
  public static final int MOST_ROWS = 1_000_000;

  /** The most measured loads. */
  public static final int MOST_LOADS = 8;

  /** Logs whose sample times differ by more than this share are not joined. */
  private static final double SAME_RATE = 0.02;

  private final List<String> outputNames;
  private final List<String> driveNames;
  private final List<Run> runs;
  private final OptionalDouble sampleTime;
  private final List<String> warnings;

  /** Rows that follow each other with no gap and no missing value. */
  public static final class Run {
    private final String source;
    private final double startTime;
    private final long[] lines;
    private final int loops;
    private final double[][] columns;

    Run(String source, double startTime, long[] lines, int loops, double[][] columns) {
      this.startTime = startTime;
      this.source = source;
      this.lines = lines;
      this.loops = loops;
      this.columns = columns;
    }

    /** Where the rows came from, such as a file's name; empty if unknown. */
    public String source() {
      return source;
    }

    /** The first row's time in seconds, by its log's own clock; NaN if that is not known. */
    public double startTime() {
      return startTime;
    }

    /** Where the first row stands in its source, from 1. */
    public long firstLine() {
      return lines[0];
    }

    /** Where a row, counted from 0, stands in its source. */
    public long line(int row) {
      return lines[row];
    }

    /** The number of rows. */
    public int rows() {
      return columns[0].length;
    }

    /** A copy of an output's values, one for each row. Outputs are counted from 0. */
    public double[] output(int index) {
      return columns[Objects.checkIndex(index, loops)].clone();
    }

    /** A copy of an input's values, one for each row. Inputs are counted from 0. */
    public double[] input(int index) {
      return columns[loops + Objects.checkIndex(index, loops)].clone();
    }

    /** A copy of a measured load's values, one for each row. Loads are counted from 0. */
    public double[] load(int index) {
      return columns[2 * loops + Objects.checkIndex(index, columns.length - 2 * loops)].clone();
    }

    /** A copy of a signal's values. The outputs come first, then the inputs, then the loads. */
    public double[] column(int index) {
      return columns[index].clone();
    }
  }

  private LoopData(
      List<String> outputNames,
      List<String> driveNames,
      List<Run> runs,
      OptionalDouble sampleTime,
      List<String> warnings) {
    this.outputNames = List.copyOf(outputNames);
    this.driveNames = List.copyOf(driveNames);
    this.runs = List.copyOf(runs);
    this.sampleTime = sampleTime;
    this.warnings = List.copyOf(warnings);
    requireRoom(runs.stream().mapToLong(Run::rows).sum());
  }

  /**
   * Reads a log with no measured loads.
   *
   * @see #of(Log, int)
   */
  public static LoopData of(Log log) {
    return of(log, 0);
  }

  /**
   * Reads a log once. A missing value ends a run, and the next whole row starts another.
   *
   * @param log its states are the outputs, and its inputs are the inputs and then the loads
   * @param loads how many of the log's last inputs are measured loads
   * @throws BadInputException if there are not 1 to 4 outputs and as many inputs, or there are more
   *     than {@link #MOST_ROWS} rows
   */
  public static LoopData of(Log log, int loads) {
    int loops = log.stateNames().size();
    int inputs = log.inputNames().size() - loads;
    if (loads < 0 || loads > MOST_LOADS || inputs < 0) {
      throw new BadInputException(
          "data.loads may name 0 to "
              + MOST_LOADS
              + " of the log's columns, but names "
              + loads
              + ".");
    }
    if (loops < 1 || loops > LoopModel.MOST_LOOPS || inputs != loops) {
      throw new BadInputException(
          "The log has "
              + count(loops, "output")
              + " and "
              + count(inputs, "input")
              + ", but tuning needs 1 to "
              + LoopModel.MOST_LOOPS
              + " outputs and as many inputs. Name them in data.outputs and data.inputs, and any input that the controller does not drive in data.loads.");
    }
    RunCollector collector = new RunCollector(loops, loops + loads);
    Log.Summary summary = log.replay(collector);
    return new LoopData(
        log.stateNames(),
        log.inputNames(),
        collector.finish(),
        summary.sampleTime(),
        summary.warnings());
  }

  /**
   * These runs, then those of another log. The names are this one's. If the other has no measured
   * loads, they are taken to have stayed at their means.
   *
   * @throws BadInputException if the logs differ in their columns or their sample time
   */
  public LoopData and(LoopData more) {
    if (more.loops() != loops()
        || (more.driveNames.size() != driveNames.size() && !more.loadNames().isEmpty())) {
      throw new BadInputException(
          "A log of "
              + outputNames
              + " and "
              + driveNames
              + " cannot be joined with one of "
              + more.outputNames
              + " and "
              + more.driveNames
              + ". Give both the same columns.");
    }
    if (sampleTime.isPresent()
        && more.sampleTime.isPresent()
        && Math.abs(more.sampleTime.getAsDouble() / sampleTime.getAsDouble() - 1) > SAME_RATE) {
      throw new BadInputException(
          "One log has the sample time "
              + Numbers.brief(sampleTime.getAsDouble())
              + " and another "
              + Numbers.brief(more.sampleTime.getAsDouble())
              + ". Record both at the rate at which the controller will run.");
    }
    return new LoopData(
        outputNames,
        driveNames,
        Stream.concat(runs.stream(), more.runs.stream().map(this::withLoads)).toList(),
        sampleTime.isPresent() ? sampleTime : more.sampleTime,
        Stream.concat(warnings.stream(), more.warnings.stream()).distinct().toList());
  }

  private Run withLoads(Run run) {
    double[][] columns = Arrays.copyOf(run.columns, loops() + driveNames.size());
    for (int k = run.columns.length; k < columns.length; k++) {
      int load = k;
      columns[k] = new double[run.rows()];
      Arrays.fill(
          columns[k],
          runs.stream()
              .flatMapToDouble(own -> Arrays.stream(own.column(load)))
              .average()
              .orElse(0));
    }
    return new Run(run.source, run.startTime, run.lines, run.loops, columns);
  }

  /** The number of outputs, which is that of the inputs too. */
  public int loops() {
    return outputNames.size();
  }

  /** The names of the outputs. */
  public List<String> outputNames() {
    return outputNames;
  }

  /** The names of the inputs that a controller drives. */
  public List<String> inputNames() {
    return driveNames.subList(0, loops());
  }

  /** The names of the measured loads. */
  public List<String> loadNames() {
    return driveNames.subList(loops(), driveNames.size());
  }

  /** The runs, in the log's order. */
  public List<Run> runs() {
    return runs;
  }

  /** The number of rows in all runs. */
  public int rows() {
    return runs.stream().mapToInt(Run::rows).sum();
  }

  /** The time between rows, if the log tells it. */
  public OptionalDouble sampleTime() {
    return sampleTime;
  }

  /** What reading the log left out or found odd. */
  public List<String> warnings() {
    return warnings;
  }

  static void requireRoom(long rows) {
    if (rows > MOST_ROWS) {
      throw new BadInputException(
          "The log has more than "
              + count(MOST_ROWS, "row")
              + ", which is the most that tuning takes. Give the part in which the inputs move most.");
    }
  }
}
