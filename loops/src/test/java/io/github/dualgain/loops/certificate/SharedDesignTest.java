package io.github.dualgain.loops.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.DesignCase;
import io.github.dualgain.loops.internal.design.Goal;
import io.github.dualgain.loops.internal.design.QuickDesign;
import io.github.dualgain.loops.internal.design.Structure;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.internal.LawForm;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

/** The one design and the one proof, on several regions and on a law that is no PID. */
class SharedDesignTest {
  private static final LoopModel QUICK =
      Plants.single(new double[] {1, -0.8}, 2, new double[] {0.6}, 0.05);
  private static final LoopModel LATE =
      Plants.single(new double[] {1, -0.9}, 9, new double[] {0.12}, 0.05);
  private static final LoopBounds BOUNDS = new LoopBounds(1.6, 50, List.of(1.0), List.of(1.0));

  /** A PI behind a low-pass filter of the second order. */
  private static final LawForm FILTERED_PI =
      (gains, filter, time) ->
          new LinearLaw(
              List.of(
                  new LinearLaw.Term(gains.get(0), new double[] {1}, new double[] {1, 3, 4}, false),
                  new LinearLaw.Term(
                      gains.get(1), new double[] {time}, new double[] {1, 3, 4}, true)));

  @Test
  void onePidIsCertifiedForTwoRegions() {
    LinearLaw both = design(LawForm.PID, 3, QUICK, LATE);
    assertThat(List.of(QUICK, LATE))
        .allSatisfy(model -> assertThat(prove(model, both).violations()).isEmpty());
    assertThat(prove(LATE, design(LawForm.PID, 3, QUICK)).violations()).isNotEmpty();
    assertThat(prove(QUICK, design(LawForm.PID, 3, LATE)).violations()).isNotEmpty();
  }

  @Test
  void aLawThatIsNoPidIsDesignedAndProved() {
    LinearLaw law = design(FILTERED_PI, 2, LATE);
    ProofSearch proof = prove(LATE, law);
    assertThat(proof.violations()).isEmpty();

    double peak = 0;
    double gamma = 0;
    for (double omega = 1e-3; omega < Math.PI; omega *= 1.005) {
      Complex back = new Complex(0, -omega).exp();
      Complex g = Complex.ONE.subtract(back);
      Complex controller =
          g.reciprocal()
              .multiply(law.terms().get(1).gain().get(0, 0))
              .add(law.terms().get(0).gain().get(0, 0))
              .divide(g.multiply(4).add(3).multiply(g).add(1));
      Complex plant = back.pow(9).multiply(0.12 * 1.05).divide(back.multiply(-0.9).add(1));
      Complex sensitivity = plant.multiply(controller).add(1).reciprocal();
      peak = Math.max(peak, sensitivity.abs());
      gamma = Math.max(gamma, plant.multiply(sensitivity).divide(g).abs());
    }
    assertThat(peak).isBetween(1.55, 1.6);
    assertThat(gamma / proof.claim().gamma()).isBetween(0.93, 1.0);
  }

  private static LinearLaw design(LawForm form, int terms, LoopModel... regions) {
    List<DesignCase> cases =
        Stream.of(regions).map(model -> new DesignCase(model, form, false)).toList();
    Goal goal =
        new Goal(
            Goal.reduced(1.6),
            49,
            new Structure(form, 1, 1, terms, false, OptionalDouble.empty()),
            1);
    return new QuickDesign(cases, List.of())
        .best(goal, List.of())
        .filter(Design::meetsGoal)
        .orElseThrow()
        .gains()
        .law(form);
  }

  private static ProofSearch prove(LoopModel model, LinearLaw law) {
    return ProofSearch.of(
        new Claim(model, law, 1, BOUNDS, Double.POSITIVE_INFINITY, 1), Level.given(1.6));
  }
}
