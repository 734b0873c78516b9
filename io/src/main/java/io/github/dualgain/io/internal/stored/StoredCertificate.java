package io.github.dualgain.io.internal.stored;

import io.github.dualgain.io.internal.Contradiction;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.problem.LoopSection;
import io.github.dualgain.io.internal.problem.PidSection;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.certificate.LoopCertificate.Band;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.Runner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A loop's claims and their proofs, as its controller file holds them. */
final class StoredCertificate {
  private StoredCertificate() {}

  /** The field {@code proof}. */
  static JsonObject proof(LoopCertificate certificate, Optional<LoopCertificate> current) {
    return proof(certificate).with("current", current.map(found -> rows(found.bands())));
  }

  /** What is claimed of the present controller, if anything. */
  static Optional<LoopCertificate> current(Field root, LoopEstimate estimate, Runner runner) {
    Field current = root.get("current");
    if (!current.isPresent()
        || !(current.get("stable").flag()
            || Stream.of("peak", "gamma", "noiseGain")
                .anyMatch(key -> current.get(key).isPresent()))) {
      return Optional.empty();
    }
    double gamma = current.get("gamma").optional(Field::number).orElse(Double.POSITIVE_INFINITY);
    return Optional.of(
        read(root, current, gamma, root.get("proof").get("current"), estimate, runner, List.of()));
  }

  /**
   * One claim.
   *
   * @param laws those that a device's settings give. The first is read from the claim, and the
   *     others have their bands in {@code proof.variants}.
   */
  static LoopCertificate read(
      Field root,
      Field claim,
      double gamma,
      Field rows,
      LoopEstimate estimate,
      Runner runner,
      List<Pid> laws) {
    Pid pid = PidSection.restore(claim.get("pid"), estimate.loops(), runner.sampleTime());
    double peak = claim.get("peak").number();
    double noiseGain = claim.get("noiseGain").number();
    List<Double> inputScales = LoopSection.perLoop(root.get("scales").get("inputs"), pid.loops());
    List<Double> outputScales = LoopSection.perLoop(root.get("scales").get("outputs"), pid.loops());
    List<Band> bands = bands(rows);
    List<LoopCertificate.Variant> variants = variants(root.get("proof"), laws);
    return Contradiction.check(
        claim,
        () ->
            new LoopCertificate(
                runner.region(estimate.model()),
                pid,
                new LoopBounds(peak, noiseGain, inputScales, outputScales),
                gamma,
                estimate.caveats(),
                bands,
                runner.regionTime(),
                variants));
  }

  /** Its {@code bands}, and those of any {@code variants}. */
  static JsonObject proof(LoopCertificate certificate) {
    return JsonObject.of("bands", rows(certificate.bands()))
        .withPresent(
            "variants",
            certificate.variants().isEmpty()
                ? null
                : certificate.variants().stream().map(variant -> rows(variant.bands())).toList());
  }

  /** Each law but the first, with its bands from a proof. */
  static List<LoopCertificate.Variant> variants(Field proof, List<Pid> laws) {
    List<Field> others = proof.get("variants").optional(Field::items).orElse(List.of());
    return IntStream.range(1, laws.size())
        .mapToObj(
            k ->
                new LoopCertificate.Variant(
                    laws.get(k), k > others.size() ? List.of() : bands(others.get(k - 1))))
        .toList();
  }

  static List<Band> bands(Field rows) {
    return rows.items().stream()
        .map(Field::numbers)
        .map(values -> new Band(values[0], Arrays.stream(values).skip(1).boxed().toList()))
        .toList();
  }

  /** For each band, its highest frequency and then its multipliers. */
  private static List<List<Double>> rows(List<Band> bands) {
    return bands.stream()
        .map(band -> Stream.concat(Stream.of(band.upTo()), band.multipliers().stream()).toList())
        .toList();
  }
}
