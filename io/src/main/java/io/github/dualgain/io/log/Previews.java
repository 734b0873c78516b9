package io.github.dualgain.io.log;

import io.github.dualgain.io.log.LogPreview.Role;
import io.github.dualgain.io.log.internal.guess.FirstRows;
import io.github.dualgain.io.log.internal.guess.LaterSample;
import io.github.dualgain.io.log.internal.guess.RoleGuess;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** Puts a guess at a table's columns into its public form. */
final class Previews {
  private Previews() {}

  /** For a loop, only the outputs to control are states, and only what drives them are inputs. */
  static LogPreview of(LogTable table, boolean loop) {
    FirstRows rows = new FirstRows(table);
    RoleGuess guess = new RoleGuess(rows);
    if (guess.inputs().stream().noneMatch(i -> rows.figures(i).getMax() > rows.figures(i).getMin())
        && !(table instanceof LaterSample)) {
      Optional<LogTable> later = LaterSample.of(table, rows);
      if (later.isPresent()) {
        return of(later.get(), loop);
      }
    }
    List<Integer> states = loop ? guess.loopOutputs() : guess.measured();
    List<Integer> inputs = loop ? guess.loopInputs() : guess.inputs();
    List<LogPreview.Signal> signals = new ArrayList<>();
    for (int i = 0; i < table.header().size(); i++) {
      Role role = states.contains(i) ? Role.STATE : inputs.contains(i) ? Role.INPUT : Role.OTHER;
      signals.add(
          signal(table, rows, i, i == rows.time() ? Role.TIME : i == rows.run() ? Role.RUN : role));
    }
    return new LogPreview(signals, rows.count());
  }

  static LogPreview.Signal signal(LogTable table, FirstRows rows, int position, Role role) {
    List<String> header = table.header();
    String name = header.get(position);
    boolean own = !name.isBlank() && header.indexOf(name) == header.lastIndexOf(name);
    DoubleSummaryStatistics figures = rows.figures(position);
    return new LogPreview.Signal(
        own ? Column.named(name) : Column.at(position + 1),
        role,
        figures.getMin(),
        figures.getMax(),
        figures.getAverage());
  }
}
