package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.export.Csv;
import io.github.dualgain.io.internal.stored.Checksum;
import io.github.dualgain.io.internal.stored.EarlierRows;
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
  private final Estimate estimate;
  private final double[] holding;
  private final List<String> warnings = new ArrayList<>();
  private int stepsDone;
  private long run;
  private boolean started;

  private ExperimentLog(Path file, Path realPath, Plan plan) throws IOException {
    this.file = file;
    this.realPath = realPath;
    estimate = plan.estimate();
    holding = estimate.holdingInput();
    List<Limits.Range> ranges = plan.exploration().limits().fittedTo(estimate).inputs();
    Arrays.setAll(holding, i -> ranges.get(i).clip(holding[i]));
    out = new RandomAccessFile(file.toFile(), "rw");
  }

  /**
   * Creates the file, or goes on with one that this plan began. New rows start a new run.
   *
   * @throws BadInputException if the file is another plan's, or is being written
   */
  public static ExperimentLog open(Path file, Plan plan) {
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

  private static ExperimentLog open(Path file, Path realPath, Plan plan) throws IOException {
    ExperimentLog log = null;
    try {
      log = new ExperimentLog(file, realPath, plan);
      log.lock();
      log.resume(MARK + "(plan " + fingerprint(plan) + ")\n" + header(plan.estimate()));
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
   * @throws BadInputException if the file exists and is not a simulation's
   */
  public static void write(Path file, Simulation simulation) {
    requireSimulated(file);
    Estimate estimate = simulation.controller().first();
    double[][] states = simulation.states().toArray();
    double[][] inputs = simulation.inputs().toArray();
    double[] holding = estimate.holdingInput();
    AtomicFiles.write(
        file,
        stream -> {
          stream.write(Csv.bytes(SIMULATED + header(estimate)));
          for (int k = 0; k < states.length; k++) {
            stream.write(row(1, states[k], k < inputs.length ? inputs[k] : holding));
          }
        });
  }

  /** The steps of the model that were complete when the file was opened. */
  public int stepsDone() {
    return stepsDone;
  }

  /** Sentences on what was found in the file. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Records a measured state and the input applied from it. */
  public void append(double[] state, double[] input) {
    if (state.length != estimate.outputs() || input.length != estimate.inputs()) {
      throw new BadInputException(
          "A row needs "
              + Words.count(estimate.outputs(), "state")
              + " and "
              + Words.count(estimate.inputs(), "input")
              + ".");
    }
    try {
      out.write(row(run, state, input));
      started = true;
    } catch (IOException e) {
      throw AtomicFiles.unwritable(file, e);
    }
  }

  /** Records the state that followed the last input, if it is finite, and ends the run. */
  public void endRun(double[] lastState) {
    if (started) {
      if (Arrays.stream(lastState).allMatch(Double::isFinite)) {
        append(lastState, holding);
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
    EarlierRows rows = EarlierRows.read(out, estimate);
    if (rows.endIsCut()) {
      out.write(Csv.bytes(rows.closing()));
      warnings.add(file + ": the last line was cut short, so its step is done again.");
    }
    stepsDone = (int) Math.min(Integer.MAX_VALUE, rows.steps());
    run = rows.lastRun() + 1;
  }

  /** Of the data and the probing, so that a plan with more steps or other limits may go on. */
  private static String fingerprint(Plan plan) {
    Design design = plan.design();
    return Checksum.of(
        Node.of(List.of(plan.estimate().snapshot().factor(), design.gain(), design.covariance())));
  }

  private static String header(Estimate estimate) {
    List<String> names = new ArrayList<>(List.of("run"));
    names.addAll(estimate.stateNames());
    names.addAll(estimate.inputNames());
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
    byte[] mark = Csv.bytes(SIMULATED);
    try (InputStream stream = Files.newInputStream(file)) {
      if (!Arrays.equals(stream.readNBytes(mark.length), mark)) {
        throw new BadInputException(
            file
                + ": this file may hold measured data, so a simulation does not replace it. Move it away, or choose another folder.");
      }
    } catch (IOException e) {
      throw AtomicFiles.unwritable(file, e);
    }
  }

  private static BadInputException inUse(Path file) {
    return new BadInputException(
        file + ": another run is writing this file. Stop it, or choose another folder.");
  }
}
