package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.Matrix;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Region;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.paper.UncertaintySets;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The sets Δ0, Δs and Δu, seen along two parameters. The script sets.js draws their outlines. */
final class SetsSection {
  private static final String TITLE = "Where the true plant can be";
  private static final String SHADOW =
      " Each outline is the shadow of a set on the two parameters that you pick.";

  private final Estimate first;
  private final List<JsonObject> sets = new ArrayList<>();
  private final List<JsonObject> points = new ArrayList<>();
  private final List<Html> keys = new ArrayList<>();

  private SetsSection(Estimate first) {
    this.first = first;
    set("Δ0, by the first data", Ink.FIRST_SET, Region.of(first));
  }

  /** Before any plan there is only Δ0. */
  static Html of(Estimate estimate) {
    return new SetsSection(estimate)
        .point("Estimate", Ink.FIRST_POINT, estimate.theta())
        .html(holds("The set Δ0", estimate) + SHADOW);
  }

  /** Δu and Δs as the plan forecasts them. */
  static Html of(Plan plan) {
    Estimate estimate = plan.estimate();
    Optional<Matrix> forecast = plan.design().forecast();
    if (forecast.isEmpty()) {
      return of(estimate);
    }
    Region now = Region.of(estimate);
    Region later = new Region(now.centre(), now.noiseCovariance(), forecast.get());
    return new SetsSection(estimate)
        .later(plan, new UncertaintySets(now, later), "Δu, as forecast")
        .point("Estimate", Ink.FIRST_POINT, estimate.theta())
        .html(
            holds("The set Δ0", estimate)
                + " The plan counts on shrinking it to Δu, around a new estimate that will lie in Δs."
                + " Since that estimate is not known yet, Δu is drawn around the present one."
                + SHADOW);
  }

  /** All three sets from measured data, with the true plant if it is known. */
  static Html of(Plan plan, Controller controller, Optional<Plant> truth) {
    Estimate last = controller.estimate();
    SetsSection section = new SetsSection(controller.first());
    boolean explored = last.samples() > controller.first().samples();
    if (explored) {
      section.later(plan, UncertaintySets.of(controller.first(), last), "Δu, by all the data");
    }
    section.point("First estimate", Ink.FIRST_POINT, controller.first().theta());
    if (explored) {
      section.point("New estimate", Ink.LAST_POINT, last.theta());
    }
    truth.ifPresent(plant -> section.point("Simulated plant", Ink.TRUE_POINT, plant.theta()));
    String story =
        explored
            ? holds("Each of Δ0 and Δu", last)
                + " If both do, the new estimate lies in Δs. The certificate speaks "
                + (controller.certificate().earlier().isPresent()
                    ? "only of plants that are in both Δ0 and Δu."
                    : "of every plant in Δu.")
            : holds("The set Δ0", last) + " The certificate speaks of every plant in it.";
    return section.html(story + SHADOW);
  }

  private static String holds(String subject, Estimate estimate) {
    return subject
        + " holds the true plant with probability "
        + Text.probability(1 - estimate.delta())
        + ".";
  }

  private SetsSection later(Plan plan, UncertaintySets both, String label) {
    // Any ε gives a valid Δs. Without the plan's own, take the one that makes it smallest on
    // average.
    Matrix shrinkage = both.initial().information().times(spread(both.remaining()));
    double epsilon =
        plan.design()
            .scalars()
            .map(PaperScalars::epsilon)
            .orElse(Math.sqrt(shrinkage.rows() / shrinkage.trace()));
    set("Δs, for ε = " + Text.rough(epsilon), Ink.SCHEDULING_SET, both.scheduling(epsilon));
    set(label, Ink.LAST_SET, both.remaining());
    return this;
  }

  private void set(String label, Ink ink, Region region) {
    keys.add(ink.key(label));
    sets.add(
        ink.mark(label)
            .with("centre", estimatedRows(region.centre()))
            .with("noise", region.noiseCovariance())
            .with("spread", spread(region)));
  }

  private SetsSection point(String label, Ink ink, Matrix theta) {
    keys.add(ink.key(label));
    points.add(ink.mark(label).with("theta", estimatedRows(theta)));
    return this;
  }

  private static Matrix spread(Region region) {
    return Linear.inverseDefinite(region.information());
  }

  private Matrix estimatedRows(Matrix theta) {
    return theta.block(0, 0, first.outputs(), theta.columns());
  }

  private Html html(String introduction) {
    return Html.section(
        TITLE,
        introduction,
        Html.of(
            """
            <figure class="sets"><div class="pickers">\
            <label>Across <select name="across"></select></label>\
            <label>Up <select name="up"></select></label></div>
            <ul class="legend">{}</ul>
            <p class="y-label"></p><div class="plot" role="img" aria-label="{}"></div><p class="x-label"></p>
            {}</figure>""",
            Html.join(keys),
            TITLE,
            Html.data(
                JsonObject.of("rows", first.stateNames())
                    .with("columns", new Signals(first).regressors())
                    .with("states", first.states())
                    .with("sets", sets)
                    .with("points", points))));
  }
}
