package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.SampleTimes;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.identification.internal.diagnostics.LogChecks;
import io.github.dualgain.identification.internal.diagnostics.Outliers;
import io.github.dualgain.identification.internal.diagnostics.RepeatedRows;
import io.github.dualgain.identification.internal.fit.Excerpt;
import io.github.dualgain.identification.internal.fit.ExcitationCheck;
import io.github.dualgain.identification.internal.fit.Fingerprints;
import io.github.dualgain.identification.internal.fit.LogFactors;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.Residuals;
import io.github.dualgain.identification.internal.fit.StepLayout;
import java.util.ArrayList;
import java.util.List;

/** Fits a log in two passes: one for the model, and one for its residuals. */
final class LogFit {
  private LogFit() {}

  /** Adds a log to the data so far, which may have no steps. */
  static Estimate fit(FitSettings settings, Regression before, LogEvidence earlier, Log log) {
    StepLayout layout = settings.layout();
    layout.requireSameColumns(log);
    LogFactors gathered = new LogFactors(layout);
    Fingerprints fresh = new Fingerprints(gathered, List.of());
    SourceNames sources = new SourceNames(fresh);
    Log.Summary summary = log.replay(sources);
    List<Long> fingerprints = new ArrayList<>(earlier.fingerprints());
    fingerprints.addAll(fresh.finish());
    String source = sources.describe("");
    SampleTimes times = new SampleTimes();
    times.add("the earlier data", earlier.sampleTime());
    times.add(sources.describe("the new log"), summary.sampleTime());

    List<Snapshot.Part> parts = gathered.finish();
    Regression data = before.plus(parts);
    List<String> notes = new ArrayList<>(earlier.notes());
    notes.addAll(summary.warnings());
    try {
      if (before.samples() == 0) {
        new ExcitationCheck(data, source).requireInformative(settings.estimatesNoise());
      } else {
        new ExcitationCheck(data, source).requireSolvable(settings.estimatesNoise());
      }
    } catch (BadInputException refusal) {
      if (summary.warnings().isEmpty()) {
        throw refusal;
      }
      // What was left out is often why the rest is not enough.
      throw new BadInputException(
          refusal.getMessage() + " Also: " + summary.warnings().get(0), refusal);
    }
    if (data.repeats(before)) {
      throw new BadInputException(
          Words.about(
              source,
              "this is the data that the model was already fitted to, and counting it twice would make the guarantee false. Give the log of the new experiment."));
    }
    if (data.samples() == before.samples()) {
      notes.add(Words.about(source, "the new log has no usable step, so the model is unchanged."));
    }

    Residuals residuals = new Residuals(data.coefficients());
    Outliers outliers = new Outliers(data, residuals);
    Excerpt excerpt = new Excerpt(layout, gathered.rows(), LogChecks.MOST_ROWS);
    RepeatedRows repeats = new RepeatedRows();
    Log.Sink watchers = new BothSinks(repeats, new BothSinks(outliers.rows(), excerpt));
    Fingerprints checked = new Fingerprints(watchers, fingerprints);
    log.replay(checked);
    checked.finish();
    LogChecks checks = new LogChecks(excerpt, layout, settings.offset(), settings.noise());
    checks.decimation().requireNoFeedback(source);
    List<Snapshot.Finding> found = new ArrayList<>(checks.findings());
    if (notes.addAll(repeats.warning().stream().toList())) {
      found.add(new Snapshot.Finding(Caveat.Kind.REPEATED_ROWS, "", 0));
    }
    if (notes.addAll(outliers.warnings())) {
      found.add(new Snapshot.Finding(Caveat.Kind.OUTLIERS, "", 0));
    }
    return new Estimate(
        settings,
        data,
        new LogEvidence(
            times.common(),
            residuals.addedTo(earlier.residuals()),
            Fingerprints.kept(fingerprints),
            List.copyOf(notes),
            LogFactors.joined(earlier.parts(), parts),
            earlier.reviewsWith(data.samples() - before.samples(), found)));
  }
}
