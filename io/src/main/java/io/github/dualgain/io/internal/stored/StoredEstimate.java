package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Snapshot;
import io.github.dualgain.identification.Whiteness;
import io.github.dualgain.io.internal.Contradiction;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.model.Region;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;

/** An estimate in a plan or a controller: the settings of the fit, and what the logs gave. */
public final class StoredEstimate {
  private StoredEstimate() {}

  /** How the logs are fitted. A controller's two estimates share it. */
  static JsonObject settings(Estimate estimate) {
    return JsonObject.of("states", estimate.stateNames())
        .with("inputs", estimate.inputNames())
        .with("offset", estimate.hasOffset())
        .with("decimate", estimate.decimation())
        .with("lags", estimate.lags())
        .with("setpoint", estimate.setpoint())
        .with("noise", estimate.snapshot().noise())
        .with("delta", estimate.delta())
        .with("confidence", Field.name(estimate.confidence()));
  }

  /** The model and its region, and the statistics from which they follow. */
  static JsonObject tree(Estimate estimate) {
    Snapshot snapshot = estimate.snapshot();
    Region region = Region.of(estimate);
    Whiteness whiteness = estimate.whiteness();
    return JsonObject.of("samples", estimate.samples())
        .with("logSampleTime", estimate.sampleTime())
        .with("A", estimate.a())
        .with("B", estimate.b())
        .with("noiseCovariance", region.noiseCovariance())
        .with("information", region.information())
        .with("confidenceConstant", estimate.confidenceConstant())
        .with(
            "whiteness",
            JsonObject.of("tested", whiteness.tested())
                .with("passed", whiteness.passed())
                .with("pValue", whiteness.pValue()))
        .with("factor", snapshot.factor())
        .with("residualPairs", snapshot.residuals().stream().map(Snapshot.Lag::pairs).toList())
        .with("residuals", snapshot.residuals().stream().map(Snapshot.Lag::products).toList())
        .with(
            "fingerprints",
            snapshot.fingerprints().stream().map(HexFormat.of()::toHexDigits).toList())
        .with("notes", snapshot.notes())
        .with(
            "parts",
            snapshot.parts().stream()
                .map(part -> JsonObject.of("samples", part.samples()).with("factor", part.factor()))
                .toList())
        .with("reviews", snapshot.reviews().stream().map(StoredEstimate::tree).toList());
  }

  private static JsonObject tree(Snapshot.Review review) {
    return JsonObject.of("samples", review.samples())
        .with(
            "findings",
            review.findings().stream()
                .map(
                    finding ->
                        JsonObject.of("kind", Field.name(finding.kind()))
                            .with("subject", finding.subject())
                            .with("pValue", finding.pValue()))
                .toList());
  }

  static Estimate read(Field settings, Field estimate) {
    List<String> states = settings.get("states").texts();
    int r = states.size();
    List<Field> pairs = estimate.get("residualPairs").items();
    List<Field> products = estimate.get("residuals").items();
    if (pairs.size() != products.size()) {
      throw estimate.get("residuals").expected("one matrix for each of residualPairs");
    }
    Snapshot.Lag[] residuals = new Snapshot.Lag[pairs.size()];
    Arrays.setAll(
        residuals, h -> new Snapshot.Lag(pairs.get(h).count(), products.get(h).matrix(r, r)));
    Snapshot snapshot =
        new Snapshot(
            states,
            settings.get("inputs").texts(),
            estimate.get("logSampleTime").optional(Field::number).orElse(null),
            settings.get("lags").integer(),
            settings.get("decimate").integer(),
            settings.get("offset").flag(),
            Arrays.stream(settings.get("setpoint").numbers()).boxed().toList(),
            settings.get("noise").optional(noise -> noise.matrix(r, r)).orElse(null),
            settings.get("delta").number(),
            settings.get("confidence").choice(Confidence.class),
            estimate.get("samples").count(),
            estimate.get("factor").matrix(),
            List.of(residuals),
            estimate.get("fingerprints").items().stream().map(StoredEstimate::fingerprint).toList(),
            estimate.get("notes").texts(),
            listed(
                estimate.get("parts"),
                part ->
                    new Snapshot.Part(part.get("samples").count(), part.get("factor").matrix())),
            listed(estimate.get("reviews"), StoredEstimate::review));
    return Contradiction.check(estimate, () -> Estimate.restore(snapshot));
  }

  /** Format 1 has no parts and no reviews. */
  private static <T> List<T> listed(Field list, Function<Field, T> reader) {
    return list.optional(Field::items).orElse(List.of()).stream().map(reader).toList();
  }

  private static Snapshot.Review review(Field review) {
    return new Snapshot.Review(
        review.get("samples").count(),
        listed(
            review.get("findings"),
            finding ->
                new Snapshot.Finding(
                    finding.get("kind").choice(Caveat.Kind.class),
                    finding.get("subject").text(),
                    finding.get("pValue").number())));
  }

  private static long fingerprint(Field field) {
    if (!field.text().matches("\\p{XDigit}{16}")) {
      throw field.expected("the 16 hexadecimal digits that were written");
    }
    return HexFormat.fromHexDigitsToLong(field.text());
  }

  /** The region as the file states it, at the estimate's sizes. */
  static Region region(Field stated, Estimate estimate) {
    int n = estimate.states();
    int m = estimate.inputs();
    Matrix centre = stated.get("A").matrix(n, n).beside(stated.get("B").matrix(n, m));
    return new Region(
        centre,
        stated.get("noiseCovariance").matrix(estimate.outputs(), estimate.outputs()),
        stated.get("information").matrix(n + m, n + m));
  }
}
