package io.github.dualgain.io.internal.problem;

import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that each kind of problem has. */
final class ProblemKeys {
  private final ControllerKind kind;

  /** Each key of the top level, with its own keys if it is a section. */
  private final Map<String, List<String>> sections = new LinkedHashMap<>();

  ProblemKeys(ControllerKind kind) {
    this.kind = kind;
    if (kind == ControllerKind.LOOP) {
      sections.put(
          "data",
          Stream.concat(Stream.of("files"), DataSection.LOOP_LAYOUT_KEYS.stream()).toList());
      sections.put("delta", List.of());
      sections.put("setpoint", List.of());
      sections.put("limits", LimitsSection.LOOP_KEYS);
      sections.put("loop", LoopSection.KEYS);
      sections.put("performance", List.of("gamma"));
      sections.put("exploration", LoopExplorationSection.KEYS);
      sections.put("plant", LoopPlantSection.KEYS);
    } else {
      sections.put("data", DataSection.KEYS);
      List.of("noise", "delta", "confidence", "setpoint")
          .forEach(key -> sections.put(key, List.of()));
      sections.put("limits", LimitsSection.KEYS);
      sections.put("performance", PerformanceSection.KEYS);
      sections.put("exploration", ExplorationSection.KEYS);
      sections.put("plant", List.of("A", "B"));
    }
  }

  /** A problem is about loops if it names outputs, or has a loop section and names no states. */
  static ControllerKind kindOf(Field problem) {
    Field data = problem.get("data");
    return data.get("outputs").isPresent()
            || (problem.get("loop").isPresent() && !data.get("states").isPresent())
        ? ControllerKind.LOOP
        : ControllerKind.STATE_FEEDBACK;
  }

  /** Refuses any other key. */
  void requireKnown(Field problem) {
    Field data = problem.get("data");
    if (data.get("states").isPresent() && data.get("outputs").isPresent()) {
      throw data.get("outputs")
          .fault(
              "data has both states and outputs. Keep data.outputs to tune a PID, or data.states for state feedback.");
    }
    if (kind == ControllerKind.LOOP && data.get("states").isPresent()) {
      refuseOtherKind(data, "states");
    }
    requireKnown(problem, List.copyOf(sections.keySet()));
    sections.forEach(
        (key, known) -> {
          if (!known.isEmpty()) {
            requireKnown(problem.get(key), known);
          }
        });
  }

  private void requireKnown(Field section, List<String> known) {
    for (String name : section.node().fields().keySet()) {
      if (known.stream().noneMatch(name::equalsIgnoreCase)) {
        refuseOtherKind(section, name);
        refuseMisplaced(section, name);
      }
    }
    section.allowOnly(known);
  }

  private void refuseOtherKind(Field section, String name) {
    boolean loop = kind == ControllerKind.LOOP;
    ProblemKeys other = new ProblemKeys(loop ? ControllerKind.STATE_FEEDBACK : ControllerKind.LOOP);
    if (section.key().isEmpty()
        ? !other.sections.containsKey(name)
        : !other.sections.getOrDefault(section.key(), List.of()).contains(name)) {
      return;
    }
    Field field = section.get(name);
    String remedy;
    if (field.key().equals("data.states")) {
      remedy =
          "To tune a PID, give tune the logs themselves, or call it data.outputs and remove the other keys of state feedback.";
    } else if (name.equals("states") || name.equals("outputs")) {
      remedy = "Here it is called " + section.key() + (loop ? ".outputs." : ".states.");
    } else {
      remedy = loop ? "Remove it." : "Remove it, or write data.outputs in place of data.states.";
    }
    throw field.fault(
        field.key()
            + " is for "
            + other.kind.phrase()
            + ", not for "
            + kind.phrase()
            + ". "
            + remedy);
  }

  /** A key that belongs to another section, as after a slip in indenting, is sent there. */
  private void refuseMisplaced(Field section, String name) {
    String last = name.substring(name.lastIndexOf('.') + 1);
    List<String> homes = new ArrayList<>();
    sections.forEach(
        (top, known) -> {
          if (top.equals(last)) {
            homes.add(last + " at the top, with no indent");
          } else if (known.contains(last)) {
            homes.add(top + "." + last + ", indented under " + top);
          }
        });
    if (!homes.isEmpty()) {
      throw section.get(name).unknown(String.join(", or ", homes));
    }
  }
}
