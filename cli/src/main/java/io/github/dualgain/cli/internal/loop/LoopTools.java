package io.github.dualgain.cli.internal.loop;

import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.io.LoopControllerFile;
import io.github.dualgain.io.LoopProblem;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.tuning.Tuner;

/** The library's parts under a command's options. */
final class LoopTools {
  private LoopTools() {}

  static LoopIdentification identification(Context context, LoopProblem problem) {
    return problem.identification().executor(context.executor()).progress(context.progress());
  }

  static Tuner tuner(Context context) {
    return Tuner.using(context.solver())
        .withExecutor(context.executor())
        .withProgress(context.progress());
  }

  /** Writes a controller in each of its forms. */
  static void write(LoopControllerFile file, Folder folder) {
    folder.writeController(file::write, file::writeMat, file::writeHeader);
    folder.writeCode("controller.st", file::writeStructuredText);
  }
}
