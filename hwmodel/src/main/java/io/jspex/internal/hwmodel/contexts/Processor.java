package io.jspex.internal.hwmodel.contexts;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.cursors.IntObjectCursor;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one context at a time, until that has to wait for remote data, and then switches to another.
 * It takes each context's {@link Steps} in their own order, so how the streams were interleaved on
 * their way here does not matter.
 *
 * <p>After "Performance Evaluation of Multithreaded Architectures with Data Prefetching", Vlassov,
 * 1996, sections 3 and 4. Our choices: the context that has been ready longest runs next; a switch
 * is paid even if no other is ready, and the wait begins after it, as the paper's equations 2 and 8
 * imply; and a thread's start and end cost nothing.
 */
final class Processor {
  private static final class Context {
    final int id;
    final Steps steps = new Steps();

    // For each slot of a packet.
    final long[] issuedAt;
    final long[] arrivals;
    final long[] requestOf;

    Tally tally;
    long requests;
    long readyAt;

    /** Orders the contexts that became ready in one cycle. */
    long ticket;

    /** Its turn came while it had no step. */
    boolean absent;

    @Nullable Context awaited;
    long awaitedSteps;

    Context(int id, int slots, Tally tally) {
      this.id = id;
      this.tally = tally;
      ticket = id;
      issuedAt = new long[slots];
      arrivals = new long[slots];
      requestOf = new long[slots];
      // A packet from before the counting began has long arrived.
      Arrays.fill(issuedAt, Long.MIN_VALUE / 2);
    }
  }

  final IntObjectHashMap<Tally> byRegion = new IntObjectHashMap<>();

  private final Context[] contexts;
  private final Timing timing;
  private final Overlap overlap;
  private final IntConsumer refill;
  private @Nullable Context running;
  private long now;
  private long tickets;
  private long queued;
  private long lateReturns;

  /** {@code refill} may add steps for a context that has run out of them. */
  Processor(int count, int packetSlots, Timing timing, Overlap overlap, IntConsumer refill) {
    this.timing = timing;
    this.overlap = overlap;
    this.refill = refill;
    Tally outside = new Tally();
    byRegion.put(0, outside);
    contexts = new Context[count];
    for (int id = 0; id < count; id++) {
      contexts[id] = new Context(id, packetSlots, outside);
    }
    tickets = count;
  }

  void add(int id, long work, int event, int subject, long number) {
    Context context = contexts[id];
    if (event == Steps.REGION && context.steps.isEmpty() && context != running) {
      // The wait for its turn belongs to the region too.
      context.tally = tallyOf((int) number);
    }
    queued += context.steps.add(work, event, subject, number);
    if (context.absent) {
      context.absent = false;
      lateReturns += event == Steps.AFTER ? 0 : 1;
      makeReady(context, context.readyAt > now ? context.readyAt : now);
    }
  }

  /** One context's next steps come after all that another has been given so far. */
  void order(int first, int then) {
    Context earlier = contexts[first];
    if (!earlier.steps.isEmpty()) {
      add(first, 0, Steps.PASS, 0, 0);
    }
    add(then, 0, Steps.AFTER, first, earlier.steps.added);
  }

  long queued() {
    return queued;
  }

  /** How often a context was passed over for want of steps, and then had more. */
  long lateReturns() {
    return lateReturns;
  }

  int contextsUsed() {
    return (int) Arrays.stream(contexts).filter(context -> context.steps.added > 0).count();
  }

  /** Takes all the steps that are left, and waits out the last references. */
  void drain() {
    for (Context context : contexts) {
      if (context.steps.added > 0 && !context.absent) {
        add(context.id, 0, Steps.PASS, 0, 0);
      }
    }
    while (queued > 0) {
      step();
    }
  }

  Tally total() {
    Tally total = new Tally();
    for (IntObjectCursor<Tally> region : byRegion) {
      total.add(region.value);
    }
    return total;
  }

  /** Forgets the figures so far, of a run that has no regions. */
  void endWarmUp() {
    Tally fresh = new Tally();
    byRegion.put(0, fresh);
    for (Context context : contexts) {
      context.tally = fresh;
    }
  }

  /** Takes one step. Some context must have one. */
  void step() {
    Context context = running != null && hasStep(running) ? running : dispatch();
    Steps steps = context.steps;
    steps.take();
    queued--;
    now += steps.work;
    context.tally.useful += steps.work;
    switch (steps.event) {
      case Steps.FETCH -> fetch(context);
      case Steps.ISSUE -> issue(context, steps.subject, (int) steps.number);
      case Steps.USE -> use(context, steps.subject, (int) steps.number);
      case Steps.REGION -> context.tally = tallyOf((int) steps.number);
      case Steps.AFTER -> await(context, contexts[steps.subject], steps.number);
      case Steps.PASS -> release(context);
      default -> {}
    }
  }

  private boolean hasStep(Context context) {
    if (context.steps.isEmpty()) {
      refill.accept(context.id);
    }
    context.absent = context.steps.isEmpty();
    return !context.absent;
  }

  private Context dispatch() {
    Context next = earliest();
    while (!hasStep(next)) {
      next = earliest();
    }
    if (next.readyAt > now) {
      next.tally.idle += next.readyAt - now;
      now = next.readyAt;
    }
    next.tally.ready += now - next.readyAt;
    running = next;
    return next;
  }

  private Context earliest() {
    Context best = null;
    for (Context each : contexts) {
      if (!each.absent
          && each.awaited == null
          && (best == null
              || each.readyAt < best.readyAt
              || (each.readyAt == best.readyAt && each.ticket < best.ticket))) {
        best = each;
      }
    }
    if (best == null) {
      throw new IllegalStateException("no context can take a step");
    }
    return best;
  }

  private Tally tallyOf(int region) {
    if (!byRegion.containsKey(region)) {
      byRegion.put(region, new Tally());
    }
    return byRegion.get(region);
  }

  private void fetch(Context context) {
    suspend(context, timing.latency(context.id, context.requests++, 0));
  }

  private void issue(Context context, int slot, int items) {
    if (overlap == Overlap.NONE) {
      return;
    }
    long request = context.requests++;
    context.requestOf[slot] = request;
    context.issuedAt[slot] = now;
    if (overlap == Overlap.SWITCH) {
      suspend(context, timing.packetLatency(context.id, request, items));
    } else if (overlap == Overlap.RUN) {
      context.arrivals[slot] = now + timing.packetLatency(context.id, request, items);
    }
  }

  private void use(Context context, int slot, int item) {
    if (overlap == Overlap.NONE) {
      fetch(context);
      return;
    }
    long arrival =
        overlap == Overlap.RUN_ASYNC
            ? context.issuedAt[slot] + timing.latency(context.id, context.requestOf[slot], item)
            : context.arrivals[slot];
    if (arrival > now) {
      suspend(context, arrival - now);
    }
  }

  private void suspend(Context context, long wait) {
    Tally tally = context.tally;
    now += timing.switchCycles;
    tally.switching += timing.switchCycles;
    tally.switches++;
    tally.suspended += wait;
    makeReady(context, now + wait);
    running = null;
  }

  private void makeReady(Context context, long at) {
    context.readyAt = at;
    context.ticket = tickets++;
  }

  private void await(Context context, Context other, long steps) {
    if (other.steps.taken < steps) {
      context.awaited = other;
      context.awaitedSteps = steps;
      running = null;
    }
  }

  private void release(Context passed) {
    for (Context each : contexts) {
      if (each.awaited == passed && passed.steps.taken >= each.awaitedSteps) {
        each.awaited = null;
        makeReady(each, now);
      }
    }
  }
}
