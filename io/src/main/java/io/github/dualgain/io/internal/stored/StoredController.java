package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.PerformanceSection;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Region;
import io.github.dualgain.planning.Controller;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The fields of a controller file. The result and its two candidates each have their own gain, γ
 * and proof, and the proofs use the regions as the file states them.
 */
public final class StoredController {
  private static final Set<String> SINCE_FORMAT_TWO =
      Set.of("sensitivityPeak", "caveats", "failedChecks", "parts", "reviews");

  private final Estimate first;
  private final Estimate last;
  private final Region firstRegion;
  private final Region lastRegion;
  private final Performance performance;

  private StoredController(Field root) {
    Field settings = root.get("identification");
    first = StoredEstimate.read(settings, root.get("firstEstimate"));
    last = StoredEstimate.read(settings, root.get("estimate"));
    firstRegion = StoredEstimate.region(root.get("firstEstimate"), first);
    lastRegion = StoredEstimate.region(root.get("estimate"), last);
    performance = PerformanceSection.restore(root.get("performance"), root.get("target"), last);
  }

  public static JsonObject summary(Controller controller) {
    return outcome(controller, false);
  }

  public static JsonObject tree(Controller controller, LogLayout layout) {
    return FileFormat.CONTROLLER
        .header(ControllerKind.STATE_FEEDBACK)
        .withAll(outcome(controller, true))
        .with("stateLayout", new OperatingPoint(controller.estimate()).layout())
        .with("assumptions", Certificate.assumptions())
        .with("proof", proof(controller.certificate()))
        .with("performance", PerformanceSection.tree(controller.certificate().performance()))
        .with("data", DataSection.tree(layout))
        .with("identification", StoredEstimate.settings(controller.estimate()))
        .with("estimate", StoredEstimate.tree(controller.estimate()))
        .with("firstEstimate", StoredEstimate.tree(controller.first()));
  }

  /** Reads the fields that no others follow from. Nothing is proved or cross-checked. */
  public static Controller read(Field root) {
    StoredController stored = new StoredController(root);
    Certificate result = stored.certificate(root);
    Field scheduled = root.get("controllers").get("scheduled");
    boolean proved = scheduled.get("gamma").isPresent() || scheduled.get("proof").isPresent();
    return new Controller(
        result,
        root.get("controllers").get("redesigned").optional(stored::certificate),
        scheduled.optional(stored::gain),
        proved ? Optional.of(stored.certificate(scheduled)) : Optional.empty(),
        stored.first,
        stored.last,
        root.get("metAsPlanned").flag()
            && result.gamma() <= stored.performance.gamma().orElseThrow(),
        root.get("forecastRatio")
            .optional(ratio -> OptionalDouble.of(ratio.number()))
            .orElse(OptionalDouble.empty()),
        root.get("warnings").texts());
  }

  /** Takes from a tree the fields that format 1 does not have. */
  public static JsonObject inFormatOne(JsonObject tree) {
    JsonObject older = new JsonObject();
    tree.forEach(
        (key, value) -> {
          if (!SINCE_FORMAT_TWO.contains(key)) {
            older.with(key, value instanceof JsonObject inner ? inFormatOne(inner) : value);
          }
        });
    return older;
  }

  private static JsonObject outcome(Controller controller, boolean withProofs) {
    List<Caveat> caveats = controller.caveats();
    Optional<JsonObject> scheduled =
        controller.scheduledGain().map(gain -> claim(gain, controller.scheduled(), withProofs));
    Optional<JsonObject> redesigned =
        controller.redesigned().map(found -> claim(found.gain(), Optional.of(found), withProofs));
    return JsonObject.of("met", controller.met())
        .with("gamma", controller.gamma())
        .with("target", controller.target())
        .with("probability", controller.probability())
        .with("gain", controller.gain())
        .withAll(new OperatingPoint(controller.estimate()).tree())
        .with("samples", controller.estimate().samples())
        .with("metAsPlanned", controller.succeeded())
        .with("forecastRatio", controller.forecastRatio())
        .with("sensitivityPeak", Optional.of(controller.sensitivityPeak()).filter(Double::isFinite))
        .with("caveats", caveats.stream().map(Caveat::message).toList())
        .with("failedChecks", caveats.stream().map(caveat -> Field.name(caveat.kind())).toList())
        .with("warnings", controller.warnings())
        .with("controllers", JsonObject.of("scheduled", scheduled).with("redesigned", redesigned));
  }

  private static JsonObject claim(
      Matrix gain, Optional<Certificate> certificate, boolean withProof) {
    JsonObject claim =
        JsonObject.of("gain", certificate.map(Certificate::gain).orElse(gain))
            .with("gamma", certificate.map(Certificate::gamma))
            .with("probability", certificate.map(Certificate::probability));
    return withProof ? claim.with("proof", certificate.map(StoredController::proof)) : claim;
  }

  private static JsonObject proof(Certificate certificate) {
    return JsonObject.of("lyapunov", certificate.lyapunov())
        .with("multiplier", certificate.multiplier())
        .with("firstMultiplier", certificate.earlier().map(Certificate.Earlier::multiplier))
        .with("gainOnChange", certificate.earlier().map(Certificate.Earlier::gainOnChange));
  }

  private Matrix gain(Field claim) {
    return claim.get("gain").matrix(last.inputs(), last.states());
  }

  private Certificate certificate(Field claim) {
    Field proof = claim.get("proof");
    Optional<Certificate.Earlier> earlier =
        proof
            .get("gainOnChange")
            .optional(
                gain ->
                    new Certificate.Earlier(
                        firstRegion,
                        gain.matrix(last.inputs(), last.outputs()),
                        proof.get("firstMultiplier").number()));
    return new Certificate(
        gain(claim),
        claim.get("gamma").number(),
        performance,
        lastRegion,
        last.delta(),
        proof.get("lyapunov").matrix(last.states(), last.states()),
        proof.get("multiplier").number(),
        earlier);
  }
}
