package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.BadInputException;
import io.github.dualgain.model.Limits;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Simulation;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.Strategy;
import io.github.dualgain.planning.Task;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanFileTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("plan.json");
  }

  private Edits stored() {
    Cases.PLAIN.planFile().write(file());
    return Edits.of(file());
  }

  private Plan read(Edits edits) {
    return PlanFile.read(edits.write(file()), Cases.PLANNER).plan();
  }

  private PlanFile roundTrip(PlanFile original) {
    original.write(file());
    PlanFile back = PlanFile.read(file(), Cases.PLANNER);
    back.write(folder.resolve("again/plan.json"));
    assertThat(folder.resolve("again/plan.json")).hasSameBinaryContentAs(file());
    assertThat(back.layout()).isEqualTo(original.layout());
    return back;
  }

  @Test
  void aPlanThatWasReadRunsTheSameExperimentToTheLastBit() {
    for (Cases.Case each : List.of(Cases.PLAIN, Cases.LAGGED)) {
      Simulation again = roundTrip(each.planFile()).plan().simulate(each.simulation().plant(), 1);
      assertThat(again.inputs()).isEqualTo(each.simulation().inputs());
      assertThat(again.controller().gain()).isEqualTo(each.simulation().controller().gain());
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("plan.json", "again");
  }

  @Test
  void opensWithoutTheStrategyThatMadeIt() {
    Strategy own =
        new Strategy() {
          @Override
          public String name() {
            return "own";
          }

          @Override
          public Design design(Task task) {
            return Strategies.REDESIGN.design(task);
          }
        };
    Plan plain = Cases.PLAIN.plan();
    Plan plan =
        Cases.PLANNER.plan(
            plain.estimate(),
            plain.performance(),
            plain.exploration().withStrategy(own).withRehearsals(0));
    assertThat(
            roundTrip(new PlanFile(plan, Cases.PLAIN.layout()))
                .plan()
                .exploration()
                .strategy()
                .name())
        .isEqualTo("own");
  }

  @Test
  void hasThePromisedFields() {
    Edits json = stored();
    Plan plan = Cases.PLAIN.plan();
    assertThat(json.get("strategy")).isEqualTo("scheduled");
    assertThat(json.get("gamma")).isEqualTo(4.6);
    assertThat(json.get("exploration.steps")).isEqualTo(1000.0);
    assertThat(json.get("assurance")).isEqualTo(plan.assurance().orElseThrow().value());
    // The noise is 0.5 on each state.
    assertThat(json.get("scheduled.Ks.0.1"))
        .isEqualTo(0.5 * (Double) json.get("scheduled.gainOnChange.0.1"));
    assertThat(Cases.PLAIN.planFile().summary())
        .containsKeys("cost", "share", "exploration", "warnings");
  }

  @Test
  void anotherSpellingOfTheSameJsonIsNoEdit() {
    Plan plan = read(new Edits(new TreeMap<>((Map<?, ?>) stored().tree())));
    assertThat(plan.assurance()).isEqualTo(Cases.PLAIN.plan().assurance());
    assertThat(plan.warnings()).isEqualTo(Cases.PLAIN.plan().warnings());
  }

  @Test
  void honoursAnEditToTheExperimentAndDropsTheAssurance() {
    Plan plan =
        read(
            stored()
                .set("exploration.steps", 50)
                .set("gamma", 5)
                .set("limits.inputs", List.of(List.of(-1, 1))));
    assertThat(plan.design().steps()).isEqualTo(50);
    assertThat(plan.gamma()).isEqualTo(5);
    assertThat(plan.exploration().limits().inputs()).containsExactly(new Limits.Range(-1, 1));
    assertThat(plan.assurance()).isEmpty();
    assertThat(plan.warnings()).last().asString().contains("gamma, exploration and limits changed");
  }

  @Test
  void refusesAnExperimentThatWouldRunAway() {
    assertThatThrownBy(() -> read(stored().scale("exploration.gain.0.1", -3)))
        .hasMessageContaining("does not stabilise");
  }

  @Test
  void ignoresNoEditToANumber() {
    Edits json = stored();
    List<String> numbers =
        json.places().stream().filter(place -> json.get(place) instanceof Double).toList();
    assertThat(numbers).hasSizeGreaterThan(150);
    for (String place : numbers) {
      double old = (Double) json.get(place);
      Edits edited = json.set(place, old == Math.rint(old) ? old + 1 : Math.nextUp(old));
      if (place.matches("gamma|exploration.*")) {
        assertThat(read(edited).warnings()).last().asString().contains("changed after planning");
      } else {
        assertThatThrownBy(() -> read(edited), place).hasMessageContaining(place.split("\\.")[0]);
      }
    }
  }

  @Test
  void refusesOtherFiles() {
    assertThatThrownBy(() -> read(stored().set("version", 99)))
        .hasMessageContainingAll("version 99", "Update");
    assertThatThrownBy(() -> read(stored().set("gama", 2)))
        .hasMessageContaining("Did you mean gamma?");
    assertThatThrownBy(() -> PlanFile.read(Cases.TWO_STATE, Cases.PLANNER))
        .hasMessageContaining("this is not a plan");
    Cases.PLAIN.controllerFile().write(file());
    assertThatThrownBy(() -> PlanFile.read(file(), Cases.PLANNER))
        .hasMessageContaining("this is a controller, not a plan");
    stored();
    Cases.write(file(), Cases.read(file()).substring(0, 700));
    assertThatThrownBy(() -> PlanFile.read(file(), Cases.PLANNER))
        .hasMessageContaining("ends too early");
  }

  @Test
  void saysWhyItCannotWrite() {
    stored();
    assertThatThrownBy(() -> Cases.PLAIN.planFile().write(file().resolve("plan.json")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is not a folder");
    assertThatThrownBy(() -> Cases.PLAIN.planFile().write(folder))
        .hasMessageContaining("it is a folder");
  }
}
