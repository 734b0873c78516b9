package io.github.dualgain.cli;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.cli.internal.command.Terminal;
import io.github.dualgain.cli.internal.family.PlannedExperiment;
import io.github.dualgain.cli.internal.family.PlannedExperiment.DesignSdp;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    abbreviateSynopsis = true,
    description = "Write the SDP behind the plan as design.dat-s, for any SDPA solver.")
final class ExportCommand implements Subcommand {
  private static final int MOST_LISTED = 20;

  @Parameters(paramLabel = "PROBLEM", description = "The problem file.")
  Path file = Path.of("");

  @Override
  public void execute(Context context, Result result) {
    PlannedExperiment plan = Families.fit(file, context).plan();
    DesignSdp problem = plan.designSdp();
    Sdp sdp = problem.sdp();
    Path written = context.folder().write("design.dat-s", path -> SdpaFile.write(sdp, path));
    List<Integer> sizes = sdp.blocks().stream().map(Block::size).toList();
    result
        .put("strategy", plan.figures().strategy())
        .put("gamma", plan.figures().gamma())
        .put("variables", sdp.variables())
        .put("blocks", sizes)
        .put("constraints", problem.constraints().stream().map(Lmi::name).toList());
    result.say(
        "The SDP of strategy "
            + plan.figures().strategy()
            + " for gamma "
            + Text.gamma(plan.figures().gamma())
            + " has "
            + Text.count(sdp.variables(), "variable")
            + (sizes.size() > MOST_LISTED
                ? " and " + sizes.size() + " blocks, of " + Collections.max(sizes) + " rows at most"
                : " and blocks of the sizes " + sizes)
            + ". It is in scaled coordinates.");
    result.suggest("dualgain solvers " + Terminal.word(written));
  }
}
