package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.loops.tuning.FrequencyResponse;
import io.github.dualgain.loops.tuning.FrequencyResponse.Disk;
import java.util.List;

/** One loop in the complex plane, with the circles that its margins forbid. loops.js draws it. */
final class NyquistPlot {
  private static final double[] ACROSS = {-3, 1};
  private static final double[] UP = {-2.5, 1.5};

  /** Points further out than this are well beyond the frame. */
  private static final double FAR = 30;

  private NyquistPlot() {}

  /** Empty for several loops, which have no one curve. */
  static Html of(List<FrequencyResponse> points, double peak) {
    List<Disk> disks =
        points.stream()
            .flatMap(point -> point.loop().stream())
            .filter(disk -> Math.hypot(disk.real(), disk.imaginary()) < FAR)
            .toList();
    if (disks.isEmpty()) {
      return Html.EMPTY;
    }
    double excess = peak * peak - 1;
    String sensitivity = "S above " + Text.gamma(peak);
    String complementary = "T above " + Text.gamma(peak);
    JsonObject drawing =
        JsonObject.of("across", ACROSS)
            .with("up", UP)
            .with(
                "circles",
                List.of(
                    Ink.RIBBON
                        .mark(BodePlots.REGION)
                        .with(
                            "circles",
                            disks.stream()
                                .filter(disk -> Double.isFinite(disk.radius()))
                                .map(
                                    disk ->
                                        new double[] {
                                          disk.centreReal(), disk.centreImaginary(), disk.radius()
                                        })
                                .toList()),
                    Ink.BOUND
                        .mark(sensitivity)
                        .with("circles", List.of(new double[] {-1, 0, 1 / peak})),
                    Ink.TARGET
                        .mark(complementary)
                        .with(
                            "circles",
                            List.of(new double[] {-peak * peak / excess, 0, peak / excess}))))
            .with(
                "curves",
                List.of(
                    Ink.ESTIMATE
                        .mark("Estimate")
                        .with("x", disks.stream().map(Disk::real).toList())
                        .with("y", disks.stream().map(Disk::imaginary).toList())))
            .with("points", List.of(Ink.TRUE_POINT.mark("−1").with("at", new double[] {-1, 0})));
    return Html.of(
        """
        <figure class="nyquist"><ul class="legend">{}</ul><p class="y-label">Imaginary part of the loop gain</p>\
        <div class="plot" role="img" aria-label="Nyquist plot"></div><p class="x-label">Real part</p>{}</figure>""",
        Html.join(
            List.of(
                Ink.RIBBON.key(BodePlots.REGION),
                Ink.ESTIMATE.key("Estimate"),
                Ink.BOUND.key(sensitivity),
                Ink.TARGET.key(complementary),
                Ink.TRUE_POINT.key("−1"))),
        Html.data(drawing));
  }
}
