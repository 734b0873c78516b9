package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.export.Csv;
import io.github.dualgain.io.internal.stored.Checksum;
import io.github.dualgain.io.internal.stored.EarlierRows;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopSimulation;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.model.Limits;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Simulation;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The file {@code experiment.csv}, which only ever grows. Each row reaches the operating system as
 * it is made, so a killed process loses at most the step under way. Not safe for several threads.
 *
 * <pre>{@code
 * try (ExperimentLog log = ExperimentLog.open(file, plan)) {
 *   Experiment experiment = plan.startPart(seed, log.stepsDone());
 *   double[] state = rig.state();
 *   while (experiment.running()) {
 *     double[] input = experiment.input(state);
 *     log.append(state, input);
 *     rig.apply(input);
 *     state = rig.state();
 *   }
 *   log.endRun(state);
 * }
 * }</pre>
 */
public final class ExperimentLog implements AutoCloseable {
  private static final String MARK = "# dualgain experiment 1 ";
  private static final String SIMULATED = MARK + "(simulated)\n";

  /** Closing any handle to a file drops this process's lock on it, so none is opened twice. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final Path realPath;
  private final RandomAccessFile out;
  private final PlantSignals signals;
  private final int decimation;
  private final double[] holding;
  private final List<String> warnings = new ArrayList<>();
  private int stepsDone;
  private long run;
  private boolean started;

  /**
   * What a log takes from a plan of any kind.
   *
   * @param identity the plan's data and probing, so that one with more steps or other limits may go
   *     on
   */
  private record Source(
      PlantSignals signals,
      int decimation,
      List<Limits.Range> inputLimits,
      List<Object> identity) {}

  private ExperimentLog(Path file, Path realPath, Source plan) throws IOException {
    this.file = file;
    this.realPath = realPath;
    signals = plan.signals;
    decimation = plan.decimation;
    holding = holding(signals, plan.inputLimits);
    out = new RandomAccessFile(file.toFile(), "rw");
  }

  /**
   * Creates the file, or goes on with one that this plan began. New rows start a new run.
   *
   * @param file the experiment's CSV file
   * @param plan the plan that is run
   * @throws BadInputException if the file is another plan's, or is being written
   */
  public static ExperimentLog open(Path file, Plan plan) {
    Estimate estimate = plan.estimate();
    Design design = plan.design();
    return open(
        file,
        new Source(
            estimate.signals(),
            estimate.decimation(),
            plan.exploration().limits().fittedTo(estimate).inputs(),
            List.of(estimate.snapshot().factor(), design.gain(), design.covariance())));
  }

  /**
   * The same for a loop's plan. A row has the outputs and the inputs, and no measured loads.
   *
   * @param file the experiment's CSV file
   * @param plan the plan that is run
   * @throws BadInputException if the file is another plan's, or is being written
   */
  public static ExperimentLog openLoop(Path file, LoopPlan plan) {
    return open(
        file,
        new Source(
            plan.estimate().signals(),
            1,
            plan.exploration().inputLimits(),
            List.of(
                plan.estimate().model().outputs().stream().map(OutputModel::theta).toList(),
                plan.probing().spectrum().stream().map(Probing.Band::power).toList())));
  }

  private static ExperimentLog open(Path file, Source plan) {
    try {
      AtomicFiles.makeFolders(file);
      Path realPath = realPath(file);
      if (!OPEN.add(realPath)) {
        throw inUse(file);
      }
      return open(file, realPath, plan);
    } catch (IOException e) {
      throw AtomicFiles.unwritable(file, e);
    }
  }

  private static ExperimentLog open(Path file, Path realPath, Source plan) throws IOException {
    ExperimentLog log = null;
    try {
      log = new ExperimentLog(file, realPath, plan);
      log.lock();
      log.resume(
          MARK + "(plan " + Checksum.of(Node.of(plan.identity)) + ")\n" + header(plan.signals));
      return log;
    } catch (IOException | RuntimeException e) {
      if (log != null) {
        log.out.close();
      }
      OPEN.remove(realPath);
      throw e;
    }
  }

  /**
   * Writes a simulation's log in the same format, atomically.
   *
   * @param file the CSV file to make
   * @param simulation the run whose rows to write
   * @throws BadInputException if the file exists and is not a simulation's
   */
  public static void write(Path file, Simulation simulation) {
    write(
        file,
        simulation.controller().first().signals(),
        simulation.states().toArray(),
        simulation.inputs().toArray());
  }

  /**
   * The same for a loop's simulation.
   *
   * @param file the CSV file to make
   * @param simulation the run whose rows to write
   * @throws BadInputException if the file exists and is not a simulation's
   */
  public static void writeLoop(Path file, LoopSimulation simulation) {
    write(
        file,
        simulation.result().estimate().signals(),
        simulation.outputs().toArray(),
        simulation.inputs().toArray());
  }

  private static void write(Path file, PlantSignals signals, double[][] states, double[][] inputs) {
    requireSimulated(file);
    double[] holding = holding(signals, List.of());
    AtomicFiles.write(
        file,
        stream -> {
          stream.write(Csv.bytes(SIMULATED + header(signals)));
          for (int k = 0; k < states.length; k++) {
            stream.write(row(1, states[k], k < inputs.length ? inputs[k] : holding));
          }
        });
  }

  /**
   * Opens a loop's log, whoever recorded it. One that this class wrote has no measured loads.
   *
   * @param layout that of the first logs
   */
  public static Log openRecorded(Path file, LogLayout layout) {
    return LogFiles.open(file, isOurs(file) ? layout.withLoads(List.of()) : layout);
  }

  private static boolean isOurs(Path file) {
    try {
      return startsWith(file, MARK);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The steps of the model that were complete when the file was opened. */
  public int stepsDone() {
    return stepsDone;
  }

  /** Sentences on what was found in the file. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Records a measured state and the input applied from it.
   *
   * @param state a value for each measured signal
   * @param input a value for each input
   * @throws BadInputException if a length is wrong
   */
  public void append(double[] state, double[] input) {
    if (state.length != signals.measuredNames().size() || input.length != holding.length) {
      throw new BadInputException(
          "A row needs "
              + Words.count(signals.measuredNames().size(), "state")
              + " and "
              + Words.count(holding.length, "input")
              + ".");
    }
    try {
      out.write(row(run, state, input));
      started = true;
    } catch (IOException e) {
      throw AtomicFiles.unwritable(file, e);
    }
  }

  /**
   * Records the state that followed the last input, if it is finite, and ends the run.
   *
   * @param lastState a value for each measured signal
   */
  public void endRun(double[] lastState) {
    endRun(lastState, holding);
  }

  /**
   * The same where the answer to that state is not the holding input.
   *
   * @param lastState a value for each measured signal
   * @param lastInput what each input is left at
   */
  public void endRun(double[] lastState, double[] lastInput) {
    if (started) {
      if (Arrays.stream(lastState).allMatch(Double::isFinite)) {
        append(lastState, lastInput);
      }
      run++;
      started = false;
    }
  }

  /** Brings the rows to the disk, and lets another process go on with the file. */
  @Override
  public void close() {
    if (!out.getChannel().isOpen()) {
      return;
    }
    try (RandomAccessFile closing = out) {
      closing.getFD().sync();
    } catch (IOException e) {
      throw AtomicFiles.unwritable(file, e);
    } finally {
      OPEN.remove(realPath);
    }
  }

  private void lock() throws IOException {
    try {
      // A byte far past the end, so that Windows still lets others read the rows.
      if (out.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) == null) {
        throw inUse(file);
      }
    } catch (OverlappingFileLockException e) {
      throw inUse(file);
    }
  }

  private void resume(String heading) throws IOException {
    byte[] wanted = Csv.bytes(heading);
    byte[] found = new byte[(int) Math.min(out.length(), wanted.length)];
    out.readFully(found);
    if (!Arrays.equals(found, 0, found.length, wanted, 0, found.length)) {
      boolean simulated = new String(found, StandardCharsets.UTF_8).startsWith(SIMULATED);
      throw new BadInputException(
          file
              + (simulated
                  ? ": this is the log of a simulation."
                  : ": this file was not begun by this plan, or another program has saved it since.")
              + " It is left as it is. Move it away, or choose another folder.");
    }
    out.write(wanted, found.length, wanted.length - found.length);
    EarlierRows rows = EarlierRows.read(out, signals, decimation);
    if (rows.endIsCut()) {
      out.write(Csv.bytes(rows.closing()));
      warnings.add(file + ": the last line was cut short, so its step is done again.");
    }
    stepsDone = (int) Math.min(Integer.MAX_VALUE, rows.steps());
    run = rows.lastRun() + 1;
  }

  private static double[] holding(PlantSignals signals, List<Limits.Range> limits) {
    double[] holding = new double[signals.inputNames().size()];
    Arrays.setAll(
        holding,
        i ->
            limits.isEmpty()
                ? signals.holdingInput().get(i)
                : limits.get(i).clip(signals.holdingInput().get(i)));
    return holding;
  }

  private static String header(PlantSignals signals) {
    List<String> names = new ArrayList<>(List.of("run"));
    names.addAll(signals.measuredNames());
    names.addAll(signals.inputNames());
    return Csv.header(names);
  }

  private static byte[] row(long run, double[] state, double[] input) {
    return Csv.bytes(
        Csv.append(Csv.append(new StringBuilder().append(run), state), input).append('\n'));
  }

  private static Path realPath(Path file) throws IOException {
    if (Files.exists(file)) {
      return file.toRealPath();
    }
    return file.toAbsolutePath().resolveSibling(".").toRealPath().resolve(file.getFileName());
  }

  private static void requireSimulated(Path file) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try {
      if (!startsWith(file, SIMULATED)) {
        throw new BadInputException(
            file
                + ": this file may hold measured data, so a simulation does not replace it. Move it away, or choose another folder.");
      }
    } catch (IOException e) {
      throw AtomicFiles.unwritable(file, e);
    }
  }

  private static boolean startsWith(Path file, String text) throws IOException {
    byte[] mark = Csv.bytes(text);
    try (InputStream stream = Files.newInputStream(file)) {
      return Arrays.equals(stream.readNBytes(mark.length), mark);
    }
  }

  private static BadInputException inUse(Path file) {
    return new BadInputException(
        file + ": another run is writing this file. Stop it, or choose another folder.");
  }
}
