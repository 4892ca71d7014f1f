package io.jspex.internal.hwmodel.threads;

import com.carrotsearch.hppc.ObjectArrayDeque;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.threads.ModelThread.State;
import io.jspex.internal.hwmodel.time.EventQueue;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An idealised operating system: one first-come queue of ready threads, time slices, and timers.
 * Blocking and waking are free; a core pays only for changing to another thread. A thread returns
 * to its last core if that is idle.
 *
 * <p>The scheduler runs no code. {@link #next} names the thread whose turn it is, which then runs
 * <em>ahead</em> of the clock until it pauses, blocks or ends.
 */
public final class Scheduler {
  public static final long NEVER = Long.MAX_VALUE;

  private final EventQueue clock;
  private final CoreTimes times;
  private final long slice;
  private final long switchCycles;
  private final Counter started;
  private final Counter switches;
  private final Counter preemptions;

  /** The thread that has, or last had, each core. */
  private final @Nullable ModelThread[] tenants;

  private final boolean[] busy;
  private final ObjectArrayDeque<ModelThread> ready = new ObjectArrayDeque<>();

  /** Not in the clock's wheel, which would have to turn through every cycle of a long sleep. */
  private final TreeSet<ModelThread> timers = new TreeSet<>(Scheduler::compareDeadlines);

  private long firstDeadline = NEVER;
  private @Nullable ModelThread chosen;
  private int threads;

  Scheduler(Chip chip, CoreTimes times) {
    this.times = times;
    clock = chip.clock;
    slice = chip.settings.integer("threads.slice");
    switchCycles = chip.settings.integer("threads.switch_cycles");
    started = chip.counters.counter("threads.started");
    switches = chip.counters.counter("threads.switches");
    preemptions = chip.counters.counter("threads.preemptions");
    tenants = new ModelThread[chip.topology.cores()];
    busy = new boolean[tenants.length];
  }

  private static int compareDeadlines(ModelThread a, ModelThread b) {
    return a.deadline != b.deadline ? Long.compare(a.deadline, b.deadline) : a.id - b.id;
  }

  /** A thread that becomes ready after a delay. */
  public ModelThread start(long delay) {
    ModelThread thread = new ModelThread(this, threads++);
    started.increment();
    wake(thread, delay);
    return thread;
  }

  /** Runs the machine until a thread has code to run. Null if all threads are blocked. */
  public @Nullable ModelThread next() {
    while (chosen == null) {
      if (!clock.fireNext(firstDeadline)) {
        if (clock.isEmpty()) {
          return null;
        }
        idle(NEVER);
      }
    }
    ModelThread thread = chosen;
    chosen = null;
    return thread;
  }

  /** Whether every thread but the one with the turn is blocked. */
  public boolean isQuiet() {
    return clock.isEmpty() && ready.isEmpty();
  }

  /** Whether a thread is waiting for a core. */
  public boolean isCoreWanted() {
    return !ready.isEmpty();
  }

  /** Whether a running thread will lose its core when its turn next ends. */
  public boolean isSliceOver(ModelThread thread) {
    return clock.now() >= thread.sliceEnd && thread.preemptible && isCoreWanted();
  }

  /** {@link #NEVER} if no blocked thread has a timeout. */
  public long cyclesToTimeout() {
    return firstDeadline == NEVER ? NEVER : firstDeadline - clock.now();
  }

  /** Lets time pass while nothing happens, but no further than the first timeout. */
  public void idle(long cycles) {
    clock.advance(Math.min(cycles, cyclesToTimeout()));
    while (firstDeadline == clock.now()) {
      wake(timers.first(), 0);
    }
  }

  /** Ends a thread's turn; its next comes when the clock has caught up with it. */
  public void pause(ModelThread thread) {
    clock.schedule(thread, thread.takeAhead());
  }

  /** As {@link #pause}, and any ready thread may have the core. */
  public void offerCore(ModelThread thread) {
    thread.sliceEnd = 0;
    pause(thread);
  }

  /** Gives a thread that has kept its core a turn, after a delay. */
  public void resume(ModelThread thread, long delay) {
    clock.schedule(thread, delay);
  }

  /** Gives such a thread its turn before anything else happens. */
  public void resumeAtOnce(ModelThread thread) {
    chosen = thread;
  }

  /** Ends a thread's turn until it is woken, or for a timeout that may be {@link #NEVER}. */
  public void block(ModelThread thread, Activity reason, int site, long timeout) {
    long from = clock.now() + thread.ahead;
    thread.state = State.BLOCKING;
    thread.reason = reason;
    thread.site = site;
    thread.wokenAt = NEVER;
    // Centuries of simulated time, which must not overflow the clock.
    thread.deadline = timeout > NEVER / 4 - from ? NEVER : from + timeout;
    pause(thread);
  }

  /** Does nothing unless the thread is blocked. */
  public void wake(ModelThread thread, long delay) {
    if (thread.state == State.BLOCKING) {
      thread.wokenAt = Math.min(thread.wokenAt, clock.now() + delay);
    } else if (thread.state == State.BLOCKED) {
      if (thread.deadline != NEVER) {
        timers.remove(thread);
        firstDeadline = timers.isEmpty() ? NEVER : timers.first().deadline;
      }
      thread.state = State.WAKING;
      clock.schedule(thread, delay);
    }
  }

  public void end(ModelThread thread) {
    thread.state = State.ENDED;
    pause(thread);
  }

  void step(ModelThread thread) {
    State state = thread.state;
    if (state == State.RUNNING) {
      run(thread);
    } else if (state == State.WAKING) {
      makeReady(thread);
    } else if (state == State.ENDED) {
      vacate(thread.core, Activity.NO_THREAD, Counters.NO_SITE);
    } else if (thread.wokenAt <= clock.now()) {
      thread.state = State.RUNNING;
      run(thread);
    } else {
      completeBlock(thread);
    }
  }

  private void run(ModelThread thread) {
    if (isSliceOver(thread)) {
      preemptions.increment();
      thread.state = State.READY;
      ready.addLast(thread);
      vacate(thread.core, Activity.NO_THREAD, Counters.NO_SITE);
    } else {
      times.enter(thread.core, Activity.WORKING);
      chosen = thread;
    }
  }

  private void completeBlock(ModelThread thread) {
    thread.state = State.BLOCKED;
    vacate(thread.core, thread.reason, thread.site);
    if (thread.deadline != NEVER) {
      timers.add(thread);
      firstDeadline = Math.min(firstDeadline, thread.deadline);
    }
    if (thread.wokenAt != NEVER) {
      wake(thread, thread.wokenAt - clock.now());
    }
  }

  private void vacate(int core, Activity reason, int site) {
    busy[core] = false;
    times.enter(core, reason, site);
    if (!ready.isEmpty()) {
      occupy(core, ready.removeFirst());
    }
  }

  private void makeReady(ModelThread thread) {
    int core = idleCoreFor(thread);
    if (core == ModelThread.NO_CORE) {
      thread.state = State.READY;
      ready.addLast(thread);
    } else {
      occupy(core, thread);
    }
  }

  /** Its own, or one that no live thread will come back to, or any. */
  @SuppressWarnings("ReferenceEquality")
  private int idleCoreFor(ModelThread thread) {
    if (thread.core != ModelThread.NO_CORE && !busy[thread.core]) {
      return thread.core;
    }
    int found = ModelThread.NO_CORE;
    for (int core = 0; core < busy.length; core++) {
      ModelThread tenant = tenants[core];
      if (busy[core]) {
        continue;
      } else if (tenant == null || tenant.state == State.ENDED || tenant.core != core) {
        return core;
      }
      found = found == ModelThread.NO_CORE ? core : found;
    }
    return found;
  }

  @SuppressWarnings("ReferenceEquality")
  private void occupy(int core, ModelThread thread) {
    long delay = 0;
    if (tenants[core] != null && tenants[core] != thread) {
      switches.increment();
      delay = switchCycles;
    }
    times.enter(core, Activity.SWITCH);
    tenants[core] = thread;
    busy[core] = true;
    thread.core = core;
    thread.state = State.RUNNING;
    // Past the switch, or the thread could lose the core before it had run at all.
    thread.sliceEnd = clock.now() + delay + slice;
    clock.schedule(thread, delay);
  }
}
