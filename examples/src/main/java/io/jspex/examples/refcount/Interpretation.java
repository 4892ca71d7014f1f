package io.jspex.examples.refcount;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Report;
import io.jspex.examples.threads.Draws;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.Sync;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Each thread interprets its share of the script's loop, and gives up the global lock at intervals.
 * Stands in for python and python_opt of "RETCON: Transactional Repair Without Replay" (Blundell,
 * Raghavan and Martin, 2009).
 */
final class Interpretation implements Workload {
  private static final int LARGEST_CONSTANT = 1000;

  private final int iterations;
  private final int interval;
  private final Sync sync;
  private final Script script;
  private final @Nullable FreeList sharedBoxes;
  private final FreeList[] boxesOfThread;
  private final long[] sums;

  Interpretation(Setup setup, int interval, boolean sharesFreeList) {
    iterations = setup.size();
    this.interval = interval;
    sync = setup.sync();
    Draws draws = new Draws(setup.seed(), "constants");
    script = new Script(2 + draws.below(LARGEST_CONSTANT, 0), 2 + draws.below(LARGEST_CONSTANT, 1));
    sharedBoxes = sharesFreeList ? new FreeList() : null;
    boxesOfThread = new FreeList[setup.threads()];
    sums = new long[setup.threads()];
  }

  @Override
  public void work(Worker worker) {
    FreeList boxes = sharedBoxes == null ? new FreeList() : sharedBoxes;
    int from = worker.from(iterations);
    int to = worker.to(iterations);
    Frame frame = sync.get(() -> new Frame(script, boxes, from, to));
    while (!frame.hasHalted()) {
      sync.run(() -> frame.run(interval));
    }
    sums[worker.index()] = sync.get(frame::close);
    boxesOfThread[worker.index()] = boxes;
  }

  @Override
  public void check() {
    requireEqual(LongStream.of(sums).sum(), script.sumBelow(iterations), "the sum");
    for (Box shared : script.sharedBoxes()) {
      requireEqual(shared.references, 1, "the count of references to a constant");
    }
    for (FreeList boxes : boxesOfThread) {
      requireEqual(boxes.outstanding(), 0, "the number of boxes never freed");
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("sum", LongStream.of(sums).sum());
  }
}
