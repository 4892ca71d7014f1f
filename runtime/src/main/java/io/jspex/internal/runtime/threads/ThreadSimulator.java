package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.HostFigures;
import io.jspex.internal.runtime.Results;
import io.jspex.internal.runtime.Simulator;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexScheduler;
import io.jspex.internal.runtime.bridge.JspexThreads;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.heap.IdentityHashes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a whole program, with all its threads, on a machine with transactions, marked or
 * implicit.
 */
public final class ThreadSimulator {
  private static final long SECONDS_TO_WAIT_FOR_A_TURN = 10;

  private final World world;
  private final Keeper keeper;
  private final Thread keeperThread;
  private final ClassCoverage coverage;
  private final ThreadCalls calls;
  private final HostFigures host = new HostFigures();
  private volatile @Nullable Throwable thrown;

  public ThreadSimulator(
      Settings settings, CodeRegistry code, ClassCoverage coverage, boolean embedded) {
    this.coverage = coverage;
    // Before any layout is asked for, since those come from what the rewriter records.
    coverage.coverLoadedClasses();
    world = new World(settings, code, coverage, embedded);
    keeper = new Keeper(world);
    keeperThread = new HostThread(keeper, "jspex-keeper");
    keeperThread.setDaemon(true);
    calls = new ThreadCalls(world.machine);
  }

  /** Whether the machine needs the interpreter, and so methods that keep their frames. */
  public static boolean runsChunks(Settings settings) {
    return settings.choice("speculation").equals("chunks")
        && settings.choice("chunks.core").equals("chunks");
  }

  /** Makes the calling thread the first guest. What it does next is simulated. */
  public void start() {
    JspexHooks.regions = calls;
    GuestThread first = new GuestThread(world, Thread.currentThread());
    first.admit(0);

    JspexThreads.scheduler = new ThreadHooks(world);
    coverage.coverLoadedClasses();
    HostThread.alignIds();
    host.enterRegion();
    world.turns.begin(first, keeperThread);
  }

  /**
   * Simulates a body instead, and throws what it throws. It gets a thread of its own, so that the
   * caller can be told of a deadlock.
   */
  public void run(Runnable body) {
    Thread first = new Thread(() -> runAsGuest(body), Thread.currentThread().getName());
    first.setDaemon(false);
    first.start();
    String failure = world.ending.await();
    while (keeperThread.isAlive()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
    if (failure != null) {
      throw new IllegalStateException(failure);
    }
    Simulator.rethrowIfAny(thrown);
  }

  private void runAsGuest(Runnable body) {
    start();
    try {
      body.run();
    } catch (Throwable t) {
      thrown = t;
    }
    JspexThreads.call(JspexScheduler.FINISH, null, 0, Counters.NO_SITE);
  }

  /** Called once, by a thread that is no guest. */
  public RunResult finish() {
    if (world.turns.isClosed()) {
      return gather();
    }
    FutureTask<RunResult> result = new FutureTask<>(this::gather);
    world.turns.post(result);
    try {
      return result.get(SECONDS_TO_WAIT_FOR_A_TURN, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      // The thread with the turn is in code without hooks, and so leaves the counters alone.
      result.cancel(false);
      return gather();
    }
  }

  private RunResult gather() {
    world.measurement.end();
    host.leaveRegion();
    Map<String, Object> figures = host.snapshot();
    figures.put("reruns", world.reruns);
    figures.put("blocking_calls", keeper.blockingCalls());
    CodeRegistry code = world.guest.code;
    if (world.measurement.isRegionOpen()) {
      code.skip("io.jspex", "", "a region was cut short, so the counts cover only its start");
    }
    RunResult counts = Results.gather(world.machine.chip, code, calls.answers(), figures);
    return counts.with(tables(), Results.withIgnoredCalls(notes()));
  }

  private Map<String, List<RunResult.Row>> tables() {
    return world.chunking != null
        ? Map.of("cores", world.chunking.machine.coreRows())
        : Map.of("aborts", AbortRows.of(world.htm.abortLog(), world.guest.code));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (keeper.blockingCalls() > 0) {
      notes.add(
          "other threads ran while one was blocked in I/O, so the counts may differ from run to run");
    }
    if (!IdentityHashes.areRepeatable()) {
      notes.add("on this JVM identity hashes, and so tables keyed by them, differ from run to run");
    }
    if (world.turns.deadlocks.wereReported()) {
      notes.add("the program deadlocked");
    }
    return notes;
  }
}
