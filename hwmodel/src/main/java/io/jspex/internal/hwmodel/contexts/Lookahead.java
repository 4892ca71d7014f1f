package io.jspex.internal.hwmodel.contexts;

import io.jspex.internal.hwmodel.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Holds a program's steps back from the {@link Processor}, since a context that has none yet may
 * only be behind on the host. Up to its bound, the order in which the contexts' steps came has no
 * effect. A second processor runs the same steps without packets.
 */
final class Lookahead {
  final Processor processor;

  private final @Nullable Processor plain;
  private final long bound;
  private final int[] regions;

  Lookahead(Settings settings, Timing timing, Overlap overlap) {
    int count = settings.integer("cores");
    int slots = settings.integer("contexts.packets");
    bound = settings.number("contexts.lookahead");
    regions = new int[count];
    processor = new Processor(count, slots, timing, overlap, id -> {});
    plain =
        overlap == Overlap.NONE ? null : new Processor(count, 0, timing, Overlap.NONE, id -> {});
  }

  void add(int context, int region, long work, int event, int subject, long number) {
    if (regions[context] != region) {
      regions[context] = region;
      add(context, region, 0, Steps.REGION, 0, region);
    }
    processor.add(context, work, event, subject, number);
    catchUp(processor);
    if (plain != null) {
      plain.add(context, work, event, subject, number);
      catchUp(plain);
    }
  }

  void order(int first, int then) {
    processor.order(first, then);
    catchUp(processor);
    if (plain != null) {
      plain.order(first, then);
      catchUp(plain);
    }
  }

  private void catchUp(Processor behind) {
    while (behind.queued() > bound) {
      behind.step();
    }
  }

  /** Ends the run, and returns the processor that had no packets. */
  Processor drain() {
    processor.drain();
    if (plain == null) {
      return processor;
    }
    plain.drain();
    return plain;
  }
}
