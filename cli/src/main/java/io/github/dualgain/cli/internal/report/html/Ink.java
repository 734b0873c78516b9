package io.github.dualgain.cli.internal.report.html;

import io.github.dualgain.io.internal.JsonObject;
import java.util.List;
import java.util.Locale;

/** How a series is drawn. The style sheet gives each its colour, width and kind of mark. */
public enum Ink {
  LOGGED,
  PREDICTED,
  RESIDUAL,
  SIMULATED,
  INPUT,
  SPECTRUM,
  BARS,
  BARS_OUTSIDE,
  BAND,
  DOUBTED,
  GAP,
  RIBBON,
  RIBBON_A,
  RIBBON_B,
  RIBBON_C,
  RIBBON_D,
  LIMIT,
  TARGET,
  BOUND,
  GUIDE,
  SAMPLE,
  ESTIMATE,
  WORST,
  TRUTH,
  CURVE,
  FLAGGED,
  FIRST_SET,
  SCHEDULING_SET,
  LAST_SET,
  FIRST_POINT,
  LAST_POINT,
  TRUE_POINT,
  SERIES_A,
  SERIES_B,
  SERIES_C,
  SERIES_D,
  SERIES_E,
  SERIES_F;

  /** For the members of a list, in turn. */
  public static Ink series(int index) {
    List<Ink> cycle = List.of(SERIES_A, SERIES_B, SERIES_C, SERIES_D, SERIES_E, SERIES_F);
    return cycle.get(index % cycle.size());
  }

  /** The first fields of something that a script draws with it. */
  public JsonObject mark(String label) {
    return JsonObject.of("label", label).with("ink", cssClass());
  }

  private String cssClass() {
    return "ink-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Its entry in a legend. */
  public Html key(String label) {
    return Html.of("<li><i class=\"{}\"></i>{}</li>", cssClass(), label);
  }

  /** The band around a member of {@link #series}, in its colour. */
  public static Ink ribbon(int index) {
    return List.of(RIBBON_A, RIBBON_B, RIBBON_C, RIBBON_D).get(index % 4);
  }
}
