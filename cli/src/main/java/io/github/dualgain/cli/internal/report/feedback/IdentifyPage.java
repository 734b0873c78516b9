package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Prospects;
import java.util.Optional;
import java.util.OptionalDouble;

/** The report of {@code identify}: what the log certifies, and what exploring could gain. */
public final class IdentifyPage {
  private IdentifyPage() {}

  public static Page of(
      Planner planner,
      Estimate estimate,
      Diagnosis diagnosis,
      Performance performance,
      Prospects prospects) {
    Signals signals = new Signals(estimate);
    boolean certified = prospects.gammaNow().isPresent();
    Page page = certified ? answer(estimate, performance, prospects) : refusal(prospects);
    page.say(Wording.of(performance).gamma())
        .figure("Certified γ now", Text.gamma(prospects.gammaNow()), "with no experiment")
        .figure(
            "Scheduled floor",
            Text.gamma(prospects.gammaScheduledFloor()),
            "for a formula fixed now")
        .figure("Redesign floor", Text.gamma(prospects.gammaNominal()), "if the estimate is exact")
        .figure("Steps fitted", Long.toString(estimate.samples()), signals.size())
        .warn(estimate.warnings())
        .warn(diagnosis.warnings())
        .warn(prospects.warnings())
        .caveat(GuaranteeSection.caveat())
        .caveat("The two floors take endless data, and they move when the estimate does.")
        .add(LogSection.ofFirstLog(estimate, diagnosis))
        .add(ResidualSection.of(estimate, diagnosis.trials()))
        .add(SetsSection.of(estimate));
    if (certified) {
      planner
          .robustDesign(estimate, performance)
          .ifPresent(
              certificate -> page.add(GainSection.of(estimate, certificate, Optional.empty())));
    }
    return page.add(ModelSection.of(estimate)).add(GuaranteeSection.of(estimate, performance));
  }

  private static Page refusal(Prospects prospects) {
    return new Page(Page.Tone.BAD, "This log certifies no controller yet.")
        .say(String.join(" ", prospects.warnings()));
  }

  private static Page answer(Estimate estimate, Performance performance, Prospects prospects) {
    double now = prospects.gammaNow().orElseThrow();
    double floor = prospects.gammaNominal().orElseThrow();
    OptionalDouble target = performance.gamma();
    boolean met = target.isPresent() && now <= target.getAsDouble();
    Page page =
        new Page(
                met ? Page.Tone.GOOD : Page.Tone.NEUTRAL,
                "This log certifies γ = "
                    + Text.gamma(now)
                    + ". More data could bring it toward "
                    + Text.gamma(floor)
                    + ".")
            .say(
                "The first figure holds with probability "
                    + Text.probability(1 - estimate.delta())
                    + ".");
    if (target.isEmpty()) {
      return page.say(
          "Choose a target between the two, and “dualgain plan” designs the experiment for it.");
    }
    String subject = "Your target of " + Text.gamma(target);
    if (met) {
      return page.say(subject + " is met already, so no experiment is needed.");
    }
    return page.say(
        target.getAsDouble() > floor
            ? subject + " needs an experiment, which “dualgain plan” designs."
            : subject + " is out of reach for this model, however much is measured.");
  }
}
