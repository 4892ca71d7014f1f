package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.loops.profile.DependenceProfile;
import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.guest.DirectListener;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.guest.GuestTask;
import org.jspecify.annotations.Nullable;

/** Runs the bodies of one region's tasks for the machine, on the thread that entered the region. */
public final class Engine {
  final Guest guest;
  final Locations locations;
  final @Nullable Verifier verifier;

  private final RecordingLimits limits;
  private final HeapReserve reserve;
  private final boolean lockstep;
  private final Thread regionThread = Thread.currentThread();
  private final Recorder recorder;
  private final ObjectArrayList<GuestExecution> spareExecutions = new ObjectArrayList<>();
  private final ObjectArrayList<LockstepThread> spareThreads = new ObjectArrayList<>();
  private final ObjectArrayList<GuestIteration> spareIterations = new ObjectArrayList<>();
  private @Nullable Profiler profiler;
  private @Nullable DirectListener direct;
  private @Nullable Throwable thrown;
  private long recordings;
  private long attempts;
  private long iterationsCommitted;
  private volatile boolean inIrrevocableTask;

  public Engine(Guest guest, Settings settings, Counters counters, HeapReserve reserve) {
    this.guest = guest;
    this.reserve = reserve;
    locations = new Locations(guest.layouts);
    limits = RecordingLimits.of(settings);
    lockstep = settings.choice("engine").equals("lockstep");
    verifier =
        settings.flag("verify")
            ? new Verifier(guest, counters, settings.choice("chronos.mode").equals("speculative"))
            : null;
    recorder = new Recorder(guest, limits, reserve, settings.choice("speculation").equals("loops"));
  }

  /** The region is a loop with this profile. */
  public void profile(DependenceProfile profile) {
    profiler = new Profiler(profile, guest, locations);
  }

  public Iteration startIteration(GuestTask task) {
    attempts++;
    GuestIteration iteration =
        spareIterations.isEmpty() ? new GuestIteration(this) : spareIterations.removeLast();
    iteration.begin(task);
    return iteration;
  }

  public Execution start(GuestTask task) {
    attempts++;
    GuestExecution execution =
        spareExecutions.isEmpty() ? new GuestExecution(this) : spareExecutions.removeLast();
    execution.begin(task, lockstep ? takeThread() : null);
    return execution;
  }

  private LockstepThread takeThread() {
    return spareThreads.isEmpty()
        ? new LockstepThread(new Recorder(guest, limits, reserve, false), regionThread)
        : spareThreads.removeLast();
  }

  public boolean runIrrevocably(GuestTask task, OpSink sink) {
    // A recording may have used it up, but no attempt holds on to its objects now.
    reserve.renew();
    if (verifier != null) {
      verifier.checkOrder(task);
      verifier.checkHeapAndForget();
    }
    DirectListener listener = direct;
    if (listener == null || listener.sink() != sink) {
      listener =
          profiler == null
              ? new FinalListener(guest, sink, reserve)
              : profiler.listenerFor(sink, reserve);
      direct = listener;
    }
    listener.begin(task);
    inIrrevocableTask = true;
    try {
      task.run(listener);
    } catch (Throwable t) {
      thrown = t;
      reserve.releaseFor(t);
    }
    inIrrevocableTask = false;
    if (thrown != null && HeapReserve.isFullTable(thrown)) {
      throw (RuntimeException) thrown;
    }
    listener.flush();
    if (task.isIteration()) {
      iterationsCommitted++;
      if (profiler != null) {
        profiler.endIteration();
      }
    }
    return thrown == null;
  }

  @Nullable Throwable record(GuestTask task, OpLog ops) {
    recordings++;
    return recorder.run(task, ops, regionThread, null);
  }

  void committed(GuestTask task, OpLog ops, @Nullable Throwable failure) {
    if (verifier != null) {
      verifier.commit(task, ops);
    }
    noteCommit(task, ops, failure);
  }

  void noteCommit(GuestTask task, OpLog ops, @Nullable Throwable failure) {
    if (task.isIteration()) {
      iterationsCommitted++;
      if (profiler != null) {
        profiler.committed(ops);
      }
    }
    thrown = failure;
  }

  long faultAddress() {
    return recorder.faultAddress();
  }

  public long iterationsCommitted() {
    return iterationsCommitted;
  }

  void release(GuestIteration iteration) {
    spareIterations.add(iteration);
  }

  void release(GuestExecution execution) {
    spareExecutions.add(execution);
  }

  void release(LockstepThread thread) {
    spareThreads.add(thread);
  }

  /** What the last committed task threw. */
  public @Nullable Throwable thrown() {
    return thrown;
  }

  public @Nullable String verificationFailure() {
    return verifier == null ? null : verifier.firstFailure();
  }

  public boolean isInIrrevocableTask() {
    return inIrrevocableTask;
  }

  /** How often a body was run beyond once for each attempt. */
  public long reruns() {
    return lockstep ? recordings : recordings - attempts;
  }

  /** Ends a region that has no attempt left. */
  public void close() {
    if (verifier != null) {
      verifier.checkHeapAndForget();
    }
    while (!spareThreads.isEmpty()) {
      spareThreads.removeLast().close();
    }
  }
}
