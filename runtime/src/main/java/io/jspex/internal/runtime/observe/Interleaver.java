package io.jspex.internal.runtime.observe;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectArrayDeque;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.settings.ContextRules;
import io.jspex.internal.runtime.bridge.JspexChannel;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.bridge.JspexSession;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Maps threads onto cores, and takes their records in the order of the cores' simulated clocks.
 *
 * <p>A thread with records to offer holds a core: the one that it had before if that is free. When
 * there are more such threads than cores they take turns. The core that is furthest behind runs,
 * until it is a quantum ahead of the next. A thread that runs dry gives its core up, and on its
 * return catches up with the present; but one that is only being slow on the host is waited for, or
 * two threads that run side by side would be modelled one after the other.
 */
final class Interleaver {
  private static final long TIME_SLICE_CYCLES = 1_000_000;
  private static final long IDLE_NANOS = 500_000;
  private static final long STRAGGLER_NANOS = 100_000;
  private static final int STRAGGLER_POLLS = 150;
  private static final int RECORDS_BETWEEN_SURVEYS = JspexChannel.FULL_CHUNK;
  private static final int TOTAL_BACKLOG = 64;

  private final JspexSession session;
  private final ObservedMachine machine;
  private final Translator translator;
  private final long quantum;

  /** A context that an ended thread had is not the first choice for a new one, as a core is. */
  private final boolean hasContexts;

  private final ObjectArrayList<ThreadStream> streams = new ObjectArrayList<>();
  private final ObjectArrayDeque<ThreadStream> ready = new ObjectArrayDeque<>();
  private final @Nullable ThreadStream[] running;
  private final long[] sliceEnds;
  private final int[] homed;
  private final IntArrayList busyCores = new IntArrayList();

  private @Nullable JspexChannel newestKnown;
  private long untilSurvey;
  private int threadsSeen;

  Interleaver(JspexSession session, ObservedMachine machine, Translator translator, long quantum) {
    this.session = session;
    this.machine = machine;
    this.translator = translator;
    this.quantum = quantum;
    hasContexts = machine.settings().withVariants().stream().anyMatch(ContextRules::runsProgram);
    running = new ThreadStream[machine.cores()];
    sliceEnds = new long[machine.cores()];
    homed = new int[machine.cores()];
  }

  int threadsSeen() {
    return threadsSeen;
  }

  boolean crowdedContexts() {
    return hasContexts && threadsSeen > running.length;
  }

  /** Does a little work, and returns false if no thread has any to offer. */
  boolean step() {
    if (untilSurvey <= 0 || busyCores.isEmpty()) {
      survey();
    }
    if (busyCores.isEmpty()) {
      return false;
    }
    int core = -1;
    long earliest = Long.MAX_VALUE;
    long next = Long.MAX_VALUE - quantum;
    for (int i = 0; i < busyCores.size(); i++) {
      long clock = machine.clockOf(busyCores.get(i));
      if (clock < earliest) {
        next = Math.min(next, earliest);
        earliest = clock;
        core = busyCores.get(i);
      } else {
        next = Math.min(next, clock);
      }
    }
    run(core, Objects.requireNonNull(running[core]), next + quantum);
    return true;
  }

  void idle() {
    // A program may interrupt every thread, and an interrupted one does not park.
    Thread.interrupted();
    LockSupport.parkNanos(IDLE_NANOS);
  }

  private void run(int core, ThreadStream stream, long deadline) {
    if (!stream.advance() && !(busyCores.size() > 1 && awaitStraggler(stream))) {
      stream.busy = false;
      stream.scheduled = false;
      release(core);
      return;
    }
    translator.switchTo(core);
    int start = stream.position;
    translator.translate(stream, deadline);
    untilSurvey -= stream.position - start;
    if (stream.chunk.next == null) {
      // A quiet thread may keep this chunk for ever, and with it the program's garbage.
      for (int i = start; i < stream.position; i++) {
        stream.chunk.subjects[i] = null;
      }
    }
    if (!ready.isEmpty() && machine.now() >= sliceEnds[core]) {
      ready.addLast(stream);
      release(core);
    }
  }

  private boolean awaitStraggler(ThreadStream stream) {
    JspexChannel channel = stream.channel;
    for (int poll = 0; stream.busy && poll < STRAGGLER_POLLS && session.recording; poll++) {
      if (stream.poll()) {
        return true;
      } else if (!stream.isGrowing()
          && !channel.waitingForRoom
          && channel.thread.getState() != Thread.State.RUNNABLE) {
        break;
      }
      LockSupport.parkNanos(STRAGGLER_NANOS);
    }
    return stream.advance();
  }

  private void release(int core) {
    running[core] = null;
    busyCores.removeElement(core);
    dispatch();
  }

  /** Looks for new threads, ended ones, and idle ones that have recorded something. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes the heartbeat.
  private void survey() {
    session.heartbeat = session.heartbeat + 1;
    addNewThreads();
    // A new thread waits for what older ones recorded before it began, such as a thread just
    // joined.
    long oldestUnread = System.nanoTime();
    for (int i = 0; i < streams.size(); i++) {
      ThreadStream stream = streams.get(i);
      if (!stream.scheduled) {
        // Asked first, so that nothing can have been recorded after the poll.
        boolean ended = !stream.channel.thread.isAlive();
        if (stream.poll()) {
          if (stream.homeCore != ThreadStream.NO_CORE || stream.startedAt - oldestUnread <= 0) {
            stream.scheduled = true;
            ready.addLast(stream);
          }
        } else if (ended && !stream.isGrowing() && stream.channel != newestKnown) {
          forget(i--);
        }
      }
      if ((stream.scheduled || stream.isGrowing()) && stream.chunk.startedAt - oldestUnread < 0) {
        oldestUnread = stream.chunk.startedAt;
      }
    }
    dispatch();
    untilSurvey = (long) RECORDS_BETWEEN_SURVEYS * (1 + streams.size() / 32);
    session.maxBacklog = Math.max(4, TOTAL_BACKLOG / Math.max(2, busyCores.size() + ready.size()));
  }

  private void addNewThreads() {
    JspexChannel newest = session.newest;
    int known = streams.size();
    for (JspexChannel channel = newest;
        channel != null && channel != newestKnown;
        channel = channel.older) {
      streams.insert(known, new ThreadStream(channel));
    }
    newestKnown = newest;
  }

  /** The streams are in the list's order, and only its head is ever written by another thread. */
  private void forget(int index) {
    ThreadStream ended = streams.removeAt(index);
    streams.get(index).channel.older = ended.channel.older;
    JspexProbes.forget(ended.channel);
    if (ended.homeCore != ThreadStream.NO_CORE && !hasContexts) {
      homed[ended.homeCore]--;
    }
  }

  private void dispatch() {
    while (!ready.isEmpty() && busyCores.size() < running.length) {
      ThreadStream stream = ready.removeFirst();
      int core = stream.homeCore;
      if (core == ThreadStream.NO_CORE || running[core] != null) {
        core = leastUsedFreeCore();
        if (stream.homeCore == ThreadStream.NO_CORE) {
          threadsSeen++;
        } else {
          homed[stream.homeCore]--;
        }
        homed[core]++;
        stream.homeCore = core;
      }
      running[core] = stream;
      busyCores.add(core);
      if (core != translator.core()) {
        translator.switchTo(core);
        translator.sink.wake();
      }
      // A region that is out of date would seem to end, and begin again.
      if (!stream.isAboutToChangeRegion()) {
        translator.sink.region(stream.region);
      }
      sliceEnds[core] = machine.now() + TIME_SLICE_CYCLES;
    }
  }

  private int leastUsedFreeCore() {
    int best = -1;
    for (int core = 0; core < running.length; core++) {
      if (running[core] == null && (best < 0 || homed[core] < homed[best])) {
        best = core;
      }
    }
    return best;
  }
}
