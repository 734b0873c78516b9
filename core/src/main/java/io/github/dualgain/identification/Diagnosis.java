package io.github.dualgain.identification;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.identification.internal.diagnostics.HeldOutCheck;
import io.github.dualgain.identification.internal.diagnostics.Remedies;
import io.github.dualgain.identification.internal.diagnostics.TraceSampler;
import io.github.dualgain.identification.internal.fit.Excerpt;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.Residuals;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A second look at a log and its model, for what {@link Estimate#warnings} cannot tell: what would
 * whiten the residuals, how the model predicts steps that it has not seen, and what to plot.
 */
public final class Diagnosis {
  /** Held-out errors this many times the expected ones earn a warning. */
  private static final double POOR = 2;

  private final Optional<HeldOut> heldOut;
  private final List<Trace> states;
  private final List<Trace> inputs;
  private final List<Trial> trials;
  private final List<String> warnings;

  /**
   * The whiteness test under other settings.
   *
   * @param lags ℓ
   * @param decimation the rows in a step
   * @param offset whether a constant term was fitted
   * @param samples the steps that were fitted
   * @param whiteness the test's outcome
   */
  public record Trial(
      int lags, int decimation, boolean offset, long samples, Whiteness whiteness) {}

  private Diagnosis(Estimate estimate, Log log) {
    StepLayout layout = estimate.data().layout();
    layout.requireSameColumns(log);
    HeldOutCheck validation = new HeldOutCheck(estimate.data());
    Plotter plotter = new Plotter(estimate.data());
    Excerpt excerpt = new Excerpt(layout, Remedies.rowsOf(estimate), Remedies.MOST_ROWS);
    Steps steps =
        new Steps(
            layout,
            (step, follows) -> {
              validation.step(step, follows);
              plotter.step(step, follows);
            });
    log.replay(new BothSinks(steps, excerpt));
    heldOut = validation.result();
    states = traces(plotter.states, layout.stateNames());
    inputs = traces(plotter.inputs, layout.inputNames());
    List<String> sentences = new ArrayList<>();
    Remedies remedies = new Remedies(estimate, estimate.data(), excerpt);
    trials =
        remedies.trials().stream()
            .map(
                one ->
                    new Trial(
                        one.lags(), one.decimation(), one.offset(), one.samples(), one.whiteness()))
            .toList();
    remedies.advice().ifPresent(sentences::add);
    heldOut.flatMap(result -> poorPrediction(result, layout)).ifPresent(sentences::add);
    warnings = List.copyOf(sentences);
  }

  /**
   * Reads the log that an estimate was fitted to once more, in bounded memory.
   *
   * @param estimate the fit to judge
   * @param log the rows that it was fitted to
   */
  public static Diagnosis of(Estimate estimate, Log log) {
    return new Diagnosis(estimate, log);
  }

  /** The fit on the last quarter of the steps; empty if the rest alone gives no model. */
  public Optional<HeldOut> heldOut() {
    return heldOut;
  }

  /** Each logged state beside the model's one-step prediction. */
  public List<Trace> states() {
    return states;
  }

  /** Each input, averaged over a step if the log is decimated. */
  public List<Trace> inputs() {
    return inputs;
  }

  /**
   * The fewest lags that describe the log, if some do. Otherwise the settings tried, least drastic
   * first, until two whiten the residuals. None if the model needs no remedy.
   */
  public List<Trial> trials() {
    return trials;
  }

  /** The least drastic of the trials that whitens the residuals. */
  public Optional<Trial> remedy() {
    return trials.stream().filter(trial -> trial.whiteness().passed()).findFirst();
  }

  /** Sentences to show after the estimate's own warnings. */
  public List<String> warnings() {
    return warnings;
  }

  private static Optional<String> poorPrediction(HeldOut result, StepLayout layout) {
    for (int i = 0; result.steps() >= 15 && i < layout.outputs(); i++) {
      double error = result.error().get(i);
      double expected = result.expectedError().get(i);
      if (error > POOR * expected && result.fit().get(i) < 1 - 1e-7) {
        return Optional.of(
            "A model fitted to the first three quarters of the log misses "
                + layout.describe(i)
                + " in the last quarter by "
                + brief(error, 3)
                + " (root mean square), where "
                + brief(expected, 3)
                + " is expected. Look there for faults, a change in the plant, or a range in which it is not linear.");
      }
    }
    return Optional.empty();
  }

  private static List<Trace> traces(List<TraceSampler> columns, List<String> names) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> columns.get(i).trace(names.get(i)))
        .toList();
  }

  private static final class Plotter implements Steps.Sink {
    private final double[][] coefficients;
    private final List<TraceSampler> states;
    private final List<TraceSampler> inputs;
    private long count;

    Plotter(Regression data) {
      coefficients = data.coefficients().toArray();
      states = Stream.generate(TraceSampler::new).limit(data.layout().outputs()).toList();
      inputs = Stream.generate(TraceSampler::new).limit(data.layout().inputs()).toList();
    }

    @Override
    public void step(double[] step, boolean follows) {
      int next = step.length - states.size();
      for (int i = 0; i < inputs.size(); i++) {
        double input = step[next - inputs.size() + i];
        inputs.get(i).add(count, input, input);
      }
      count++;
      for (int i = 0; i < states.size(); i++) {
        states.get(i).add(count, step[next + i], Residuals.predict(coefficients[i], step));
      }
    }
  }
}
