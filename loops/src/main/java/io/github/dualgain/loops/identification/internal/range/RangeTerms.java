package io.github.dualgain.loops.identification.internal.range;

import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The terms of a {@link RangeShape}, as the drives of the one fit. The equation stays linear in its
 * unknowns. Signals are scaled, and numbered as in the log: the output, the input, the loads.
 */
final class RangeTerms {
  static final int OUTPUT = 0;
  static final int INPUT = 1;

  /** The signals as seen from one row. */
  interface Past {
    double at(int signal, int lag);
  }

  /** A function of the signals, with a coefficient for each of some lags. */
  record Term(ToDoubleFunction<Past> value, int lag, int taps) {}

  private final ScaledLog log;
  private final RangeShape shape;
  private final List<Term> terms = new ArrayList<>();
  private final int varying;

  /**
   * Lists the terms.
   *
   * @param guarded whether the input has one more tap at both ends
   */
  RangeTerms(RangeLog source, RangeShape shape, boolean guarded) {
    log = source.log();
    this.shape = shape;
    switch (shape.form()) {
      case CURVES -> {
        terms.add(onInput(past -> past.at(INPUT, 0), 0, guarded));
        others(
            source.knots(INPUT, shape.inputKnots()),
            (knots, k) ->
                shape.tied()
                    ? new Term(
                        past -> mean(lag -> knots.curve(k, past.at(INPUT, lag))),
                        shape.lags().get(0),
                        1)
                    : onInput(past -> knots.curve(k, past.at(INPUT, 0)), 0, false));
        others(
            source.knots(OUTPUT, shape.knots()),
            (knots, k) -> new Term(past -> knots.curve(k, past.at(OUTPUT, 0)), 1, shape.order()));
      }
      case BY_OUTPUT -> addByOutput(source, guarded);
      case BY_CONDITION -> {
        int signal = source.condition();
        Knots all = source.knots(signal, shape.knots());
        IntStream.range(0, shape.knots())
            .forEach(
                k ->
                    terms.add(
                        onInput(
                            past -> all.weight(k, past.at(signal, 0)) * past.at(INPUT, 0),
                            k,
                            guarded)));
        others(
            all,
            (knots, k) ->
                new Term(
                    past -> knots.weight(k, past.at(signal, 0)) * past.at(OUTPUT, 0),
                    1,
                    shape.order()));
      }
    }
    varying = terms.size();
    for (int j = 1; j < log.drives(); j++) {
      int signal = 1 + j;
      if (shape.form() == RangeShape.Form.BY_CONDITION && signal == source.condition()) {
        Knots finer = source.knots(signal, shape.knots() + 1);
        IntStream.range(0, finer.count())
            .forEach(
                k ->
                    terms.add(
                        new Term(
                            past -> finer.curve(k, past.at(signal, 0)), 0, shape.order() + 2)));
      } else {
        terms.add(
            new Term(past -> past.at(signal, 0), source.linear().lag(j), source.linear().taps(j)));
      }
    }
  }

  private void addByOutput(RangeLog source, boolean guarded) {
    terms.add(onInput(past -> past.at(INPUT, 0), 0, guarded));
    int first = shape.lags().get(0);
    Knots all = source.knots(OUTPUT, shape.knots());
    IntStream.range(first, first + (shape.tied() ? 1 : shape.order()))
        .forEach(
            lag ->
                others(
                    all,
                    (knots, k) ->
                        new Term(
                            past ->
                                knots.weight(k, past.at(OUTPUT, 0))
                                    * (shape.tied()
                                        ? mean(more -> past.at(INPUT, lag - 1 + more))
                                        : past.at(INPUT, lag - 1)),
                            1,
                            1)));
    IntStream.rangeClosed(2, shape.order())
        .forEach(
            lag ->
                others(
                    all,
                    (knots, k) ->
                        new Term(
                            past ->
                                knots.weight(k, past.at(OUTPUT, 0))
                                    * (past.at(OUTPUT, lag - 1) - past.at(OUTPUT, 0)),
                            1,
                            1)));
    others(
        source.knots(OUTPUT, shape.knots() + 1),
        (knots, k) -> new Term(past -> knots.curve(k, past.at(OUTPUT, 0)), 1, 1));
  }

  /** Over as many lags as the input has taps. */
  private double mean(IntToDoubleFunction atLag) {
    double sum = 0;
    for (int lag = 0; lag < shape.order(); lag++) {
      sum += atLag.applyAsDouble(lag);
    }
    return sum / shape.order();
  }

  private Term onInput(ToDoubleFunction<Past> value, int knot, boolean guarded) {
    int lag = shape.lags().get(knot);
    int first = guarded ? Math.max(1, lag - 1) : lag;
    return new Term(value, first, lag + shape.order() + (guarded ? 1 : 0) - first);
  }

  private void others(Knots knots, BiFunction<Knots, Integer, Term> term) {
    IntStream.range(0, knots.count())
        .filter(k -> k != knots.middle())
        .forEach(k -> terms.add(term.apply(knots, k)));
  }

  List<Term> all() {
    return terms;
  }

  /** How many of the first terms move with the output or the input. The rest are loads. */
  int varying() {
    return varying;
  }

  /** A fitter whose drives are the terms. */
  Fitter fitter() {
    List<double[]> drives = new ArrayList<>();
    for (Term term : terms) {
      double[] values = new double[log.rows()];
      for (int run = 0; run < log.runs(); run++) {
        int start = log.start(run);
        for (int t = start; t < log.end(run); t++) {
          int row = t;
          values[t] =
              term.value.applyAsDouble(
                  (signal, lag) -> log.signal(signal)[Math.max(start, row - lag)]);
        }
      }
      drives.add(values);
    }
    return new Fitter(log.withDrives(drives), 0);
  }

  /** The lags of those drives. */
  Shape lags(Fitter fitter) {
    Shape lags = Shape.simplest(fitter.log(), 1).withOrders(shape.order(), shape.drift());
    for (int j = 0; j < terms.size(); j++) {
      lags = lags.withTaps(j, terms.get(j).lag, terms.get(j).taps);
    }
    return lags;
  }
}
