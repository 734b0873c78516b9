package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.loops.identification.LoopDescription;
import io.github.dualgain.loops.identification.LoopEstimate;

/** A loop's plant in an engineer's terms. */
final class PlantSection {
  private PlantSection() {}

  static Html of(LoopEstimate estimate) {
    Table table = Table.facts();
    for (LoopDescription path : LoopDescription.of(estimate)) {
      String name = path.input() + " to " + path.output();
      table.row(name, PidText.path(path, estimate.signals()).substring(name.length() + 1).strip());
    }
    return Html.section(
        "The plant",
        "Each figure is the estimate’s, with its range over the plants that the log allows.",
        table.html());
  }
}
