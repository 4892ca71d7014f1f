package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.store.Outcome;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.hwmodel.settings.Text;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;

/** Tells the user of each point as it ends. */
final class Progress {
  private final SweepFolder folder;
  private final PrintWriter err;
  private final Set<Integer> done = new HashSet<>();

  Progress(SweepFolder folder, PrintWriter err, Set<Integer> doneBefore) {
    this.folder = folder;
    this.err = err;
    done.addAll(doneBefore);
  }

  void say(String message) {
    err.println("jspex: " + Text.printable(message));
    err.flush();
  }

  synchronized void ended(int point) {
    Outcome outcome = folder.outcome(point);
    if (outcome.isFinal()) {
      done.add(point);
    }
    say(
        "[%d/%d] %s %s"
            .formatted(
                done.size(),
                folder.plan().points().size(),
                Point.title(point, folder.plan().point(point).labels()),
                outcome.describe()));
  }
}
