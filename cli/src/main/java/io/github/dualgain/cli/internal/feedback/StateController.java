package io.github.dualgain.cli.internal.feedback;

import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.family.FinishedController;
import io.github.dualgain.cli.internal.report.Reports;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.io.ControllerFile;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Simulation;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state feedback that a plan led to, on a rig or in a simulated run. */
record StateController(
    StatePlan source,
    Controller controller,
    Optional<Simulation> run,
    Function<Reports, String> page)
    implements FinishedController {
  @Override
  public Map<String, @Nullable Object> fields() {
    return new ControllerFile(controller, source.layout()).summary();
  }

  @Override
  public void describe() {
    Result result = source.context().result();
    result.caveats(controller.caveats().stream().map(Caveat::message).toList());
    result.warn(controller.warnings());
    Summaries.controller(source.plan(), controller, result);
    run.ifPresent(
        simulated ->
            Summaries.simulation(source.plan(), simulated, source.plant().isPresent(), result));
  }

  @Override
  public void write(Folder folder) {
    ControllerFile file =
        new ControllerFile(
            run.isPresent() ? markedAsSimulated(controller) : controller, source.layout());
    folder.writeController(file::write, file::writeMat, file::writeHeader);
  }

  @Override
  public String report(Reports reports) {
    return page.apply(reports);
  }

  @Override
  public Optional<String> remedy() {
    return controller.met() ? Optional.empty() : Optional.of(source.plan().remedy(controller));
  }

  private static Controller markedAsSimulated(Controller controller) {
    return new Controller(
        controller.certificate(),
        controller.redesigned(),
        controller.scheduledGain(),
        controller.scheduled(),
        controller.first(),
        controller.estimate(),
        controller.succeeded(),
        controller.forecastRatio(),
        Stream.concat(Stream.of(SIMULATED), controller.warnings().stream()).toList());
  }
}
