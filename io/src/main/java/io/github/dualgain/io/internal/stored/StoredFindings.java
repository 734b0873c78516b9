package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.LoopCaveat.Kind;
import io.github.dualgain.loops.identification.LoopFindings;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The field {@code model.findings}: the caveats' kinds and places, the rivals and the repairs. */
final class StoredFindings {
  /** Format 2 has no kinds, but each of its sentences has one of these phrases. */
  private static final Map<String, Kind> PHRASES =
      Map.of(
          "which is beyond its limits", Kind.BEYOND_LIMITS,
          "differs between the quarters", Kind.CHANGING_PLANT,
          "correlate with past inputs", Kind.MISSED_RESPONSE,
          "rings with a period", Kind.RINGING,
          "is periodic, so", Kind.PERIODIC_INPUT,
          "within the same row", Kind.LATE_INPUT,
          "but the log only covers", Kind.SETPOINT_OUTSIDE);

  private StoredFindings() {}

  static JsonObject tree(LoopFindings findings) {
    return JsonObject.of(
            "caveatKinds",
            findings.caveats().stream()
                .map(
                    one ->
                        JsonObject.of("kind", Field.name(one.kind()))
                            .with("rows", List.of(one.fromRow(), one.toRow())))
                .toList())
        .with(
            "rivals",
            findings.rivals().stream()
                .map(rival -> rival.outputs().stream().map(StoredEquation::estimate).toList())
                .toList())
        .with("wrap", findings.repairs().periods())
        .with("spikes", findings.repairs().spikes())
        .with("atRest", findings.repairs().atRest())
        .withPresent("range", findings.range().map(StoredSchedule::tree))
        .withPresent(
            "loads",
            findings.loads().isEmpty()
                ? null
                : findings.loads().stream()
                    .map(
                        path ->
                            JsonObject.of("load", path.load())
                                .with("output", path.output())
                                .with("firstLag", path.firstLag())
                                .with("taps", path.taps()))
                    .toList());
  }

  static LoopFindings read(Field findings, List<String> sentences, LoopModel model) {
    if (!findings.isPresent()) {
      return LoopFindings.NONE.withCaveats(
          sentences.stream().map(text -> new LoopCaveat(kindOf(text), text)).toList());
    }
    List<Field> kinds = findings.get("caveatKinds").items();
    List<LoopCaveat> caveats = new ArrayList<>();
    for (String text : sentences) {
      if (caveats.size() < kinds.size()) {
        Field one = kinds.get(caveats.size());
        Matrix rows = one.get("rows").matrix(1, 2);
        caveats.add(
            new LoopCaveat(
                one.get("kind").choice(Kind.class),
                text,
                (int) rows.get(0, 0),
                (int) rows.get(0, 1)));
      } else {
        caveats.add(new LoopCaveat(Kind.OTHER, text));
      }
    }
    List<LoopModel> rivals = new ArrayList<>();
    for (Field rival : findings.get("rivals").items()) {
      List<OutputModel> outputs = rival.items().stream().map(StoredEquation::readEstimate).toList();
      if (outputs.size() != model.outputs().size()
          || outputs.get(0).taps().size() != model.outputs().get(0).taps().size()) {
        throw rival.expected("a plant with the model's signals");
      }
      rivals.add(rival.check(() -> new LoopModel(outputs, model.delta())));
    }
    List<Double> periods =
        perOutput(findings.get("wrap"), model).stream().map(Field::number).toList();
    List<List<Integer>> spikes =
        perOutput(findings.get("spikes"), model).stream().map(StoredEquation::integers).toList();
    return LoopFindings.NONE
        .withCaveats(caveats)
        .withRivals(rivals)
        .withRange(
            findings
                .get("range")
                .optional(range -> StoredSchedule.range(range, model.delta()))
                .orElse(null))
        .withLoads(findings.get("loads").optional(loads -> loads(loads, model)).orElse(List.of()))
        .withRepairs(new LoopFindings.Repairs(periods, spikes, findings.get("atRest").flag()));
  }

  private static List<Field> perOutput(Field list, LoopModel model) {
    if (!list.items().isEmpty() && list.items().size() != model.outputCount()) {
      throw list.expected("an entry for each output, or none");
    }
    return list.items();
  }

  private static Kind kindOf(String sentence) {
    return PHRASES.entrySet().stream()
        .filter(phrase -> sentence.contains(phrase.getKey()))
        .map(Map.Entry::getValue)
        .sorted()
        .findFirst()
        .orElse(Kind.OTHER);
  }

  private static List<LoopFindings.LoadPath> loads(Field list, LoopModel model) {
    List<LoopFindings.LoadPath> paths = new ArrayList<>();
    for (Field path : list.items()) {
      int lag = path.get("firstLag").integer();
      if (path.get("output").integer() != paths.size() % model.outputCount()
          || list.items().size() % model.outputCount() != 0
          || lag < 0
          || lag > LoopPlant.MOST_STATES) {
        throw path.expected("a path to each output in turn, with a usual lag");
      }
      paths.add(
          new LoopFindings.LoadPath(
              path.get("load").text(),
              path.get("output").integer(),
              lag,
              Arrays.stream(path.get("taps").numbers()).boxed().toList()));
    }
    return paths;
  }
}
