package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.model.Performance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What γ measures, and what a certificate takes for granted. */
final class GuaranteeSection {
  private GuaranteeSection() {}

  /** The assumptions in one sentence, likewise. */
  static String caveat() {
    return "A certificate assumes a linear plant that does not change, exactly measured states, white noise"
        + " and inputs that are not clipped.";
  }

  static Html of(Estimate estimate, Performance performance) {
    Performance fitted = performance.fittedTo(estimate);
    List<String> outputs =
        IntStream.rangeClosed(1, fitted.c().rows()).mapToObj(i -> "z" + i).toList();
    List<String> logged = estimate.stateNames();
    List<Html> blocks = new ArrayList<>();
    blocks.add(Table.matrix("C", fitted.c(), outputs, new Signals(estimate).states()));
    blocks.add(Table.matrix("D", fitted.d(), outputs, estimate.inputNames()));
    Optional<Matrix> direct = fitted.dw().filter(dw -> dw.maxAbs() > 0);
    direct.ifPresent(dw -> blocks.add(Table.matrix("Dw", dw, outputs, logged)));
    fitted
        .weights()
        .ifPresent(
            weights -> {
              blocks.add(Table.matrix("Qp", weights.qp(), logged, logged));
              blocks.add(Table.matrix("Sp", weights.sp(), logged, outputs));
              blocks.add(Table.matrix("Rp", weights.rp(), outputs, outputs));
            });
    return Html.section(
        "What a guarantee says, and what it assumes",
        "For every plant that the data allow, the closed loop is stable, and its gain from a disturbance w on the"
            + " states to the output z = C x + D u"
            + (direct.isPresent() ? " + Dw w" : "")
            + (fitted.weights().isPresent() ? ", both weighted by Qp, Sp and Rp," : "")
            + " is below γ. That rests on these assumptions:",
        Html.of("<ul class=\"prose\">{}</ul>", Html.each("<li>{}</li>", Certificate.assumptions())),
        Table.grid(blocks));
  }
}
