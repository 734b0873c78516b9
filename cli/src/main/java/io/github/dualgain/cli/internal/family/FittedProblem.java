package io.github.dualgain.cli.internal.family;

import io.github.dualgain.cli.internal.Candidate;
import io.github.dualgain.cli.internal.CostCurve;
import io.github.dualgain.cli.internal.Wording;
import java.util.List;

/** A problem file with its logs fitted. */
public interface FittedProblem {
  /** The sentences that are this kind's own. */
  Wording wording();

  /** How often the user wants an experiment to meet its target. */
  double wantedAssurance();

  /** Whether the file states the true plant. */
  boolean hasPlant();

  /** Tells the model and what exploring could gain, and writes the report. */
  void identify();

  /** Plans for this many targets. */
  CostCurve tradeoff(int points);

  /** Designs the experiment. */
  PlannedExperiment plan();

  /** Runs the named strategies, or all, on the problem's plant or on plants that fit the logs. */
  List<Candidate> compare(List<String> strategies, int runs, boolean onTruePlant);
}
