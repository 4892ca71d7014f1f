package io.jspex.internal.runtime;

import io.jspex.internal.hwmodel.limits.LimitsMachine;
import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.LoopMachine;
import io.jspex.internal.hwmodel.loops.profile.DependenceProfile;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.machine.Machine;
import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.result.ProgressBar;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.swarm.SwarmMachine;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.engine.Engine;
import io.jspex.internal.runtime.engine.FinalListener;
import io.jspex.internal.runtime.engine.Headroom;
import io.jspex.internal.runtime.engine.HeapReserve;
import io.jspex.internal.runtime.guest.DirectListener;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.guest.GuestTask;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One modelled machine for the life of the JVM. Regions take turns on it, and their counts add. */
public final class Simulator implements GuestTask.Runner {
  /** The exit status of a run that fails verification. */
  private static final int VERIFICATION_FAILED = 3;

  private static final String HEAP_SHORTAGE =
      "the simulation does not fit in a heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB; raise -Xmx, or use a smaller input or fewer cores";

  private static final int RARE_HASH_MASK = 0xFFFF;
  private static final int MOST_DRAWS = 1 << 20;
  private static final long POLL_MILLIS = 10;
  private static final int POLLS_AT_EXIT = 500;

  final boolean takesLoops;

  private final Chip chip;
  private final LoopProfiles profiles;
  private final Machine machine;
  private final Guest guest;
  private final ClassCoverage coverage;

  /** Whether the JVM has other work, and so must not be ended. */
  private final boolean embedded;

  private final ReentrantLock turn = new ReentrantLock();

  /** A monitor, since a stack that overflows inside {@code tryLock} leaves that lock held. */
  private final Object placing = new Object();

  private final Map<String, Object> answers = new LinkedHashMap<>();
  private final ProgressBar progress = ProgressBar.onStandardError();
  private final HeapReserve reserve = new HeapReserve();
  private final HostFigures host = new HostFigures();

  private volatile @Nullable Engine engine;
  private volatile @Nullable DirectListener measuring;
  private volatile boolean exiting;
  private volatile boolean broken;
  private boolean cutShort;
  private boolean hadRegion;
  private long reruns;

  public Simulator(Settings settings, CodeRegistry code, ClassCoverage coverage, boolean embedded) {
    this.embedded = embedded;
    this.coverage = coverage;
    chip = new Chip(settings);
    String speculation = settings.choice("speculation");
    machine =
        switch (speculation) {
          case "limits" -> new LimitsMachine(chip);
          case "loops" -> new LoopMachine(chip);
          default -> new SwarmMachine(chip);
        };
    // A task of Chronos's may touch only one object, which an iteration cannot promise.
    takesLoops = !speculation.equals("chronos");
    profiles = new LoopProfiles(settings);
    guest = new Guest(code, coverage, chip.addresses);
  }

  /** Returns false, having run nothing, if the machine cannot be had. */
  boolean runTasks(List<GuestTask> roots) {
    return runRegion("Tasks", "run", running -> machine.runTasks(roots, this::keepRunning));
  }

  /** The same for a loop, whose iterations are tasks on a machine for those. */
  boolean runLoop(GuestLoop loop) {
    return runRegion(
        "Loops",
        "forEach",
        running -> {
          loop.runOn(running);
          DependenceProfile profile = profiles.begin();
          if (profile != null) {
            running.profile(profile);
          }
          if (machine instanceof LoopMachine loops) {
            loops.runLoop(loop, this::keepRunning);
          } else {
            machine.runTasks(
                new ArrayList<>(List.of(loop.range(0, loop.count()))), this::keepRunning);
            chip.counters.counter("iterations.committed").add(running.iterationsCommitted());
          }
        });
  }

  private boolean runRegion(String apiClass, String method, Consumer<Engine> region) {
    checkRoom();
    if (!takeTurn(apiClass, method, true)) {
      return false;
    }
    DirectListener outer = measuring;
    Engine running = new Engine(guest, chip.settings, chip.counters, reserve);
    boolean ended = false;
    String shortage = null;
    try {
      prepareRegion();
      pauseSerial(outer);
      host.enterRegion();
      engine = running;
      region.accept(running);
      running.close();
      ended = !exiting;
    } catch (RuntimeException | Error e) {
      // This is the machine's own: what the guest throws is kept by the engine.
      broken = true;
      shortage = shortageShownBy(e);
      if (shortage == null) {
        throw e;
      }
    } finally {
      engine = null;
      cutShort |= !ended;
      host.leaveRegion();
      reruns += running.reruns();
      progress.clear();
      if (outer != null) {
        machine.beginSerial();
        measuring = outer;
      }
      turn.unlock();
    }
    if (shortage != null) {
      guest.code.skip("io.jspex." + apiClass, method, shortage);
      fail(shortage, UsageException.EXIT_STATUS);
    }
    conclude(running, ended);
    return true;
  }

  /**
   * The guest must not catch such an error and go on: it would not meet it without jspex, and the
   * heap may hold the stores of attempts that never committed.
   */
  private @Nullable String shortageShownBy(Throwable thrown) {
    if (reserve.releaseFor(thrown)) {
      return HEAP_SHORTAGE;
    }
    return thrown instanceof StackOverflowError
        ? "the simulation does not fit on the program's stack; raise -Xss"
        : null;
  }

  private void fail(String failure, int status) {
    if (embedded) {
      throw new IllegalStateException(failure);
    }
    Console.print("jspex: " + failure + "\n");
    System.exit(status);
  }

  /** If the stack is about to run out, the guest sees that before anything has changed. */
  private void checkRoom() {
    Headroom.forRegion();
    try {
      reserve.renew();
    } catch (OutOfMemoryError e) {
      cutShort = true;
      fail(HEAP_SHORTAGE, UsageException.EXIT_STATUS);
    }
  }

  private void prepareRegion() {
    coverage.coverLoadedClasses();
    if (!hadRegion) {
      hadRegion = true;
      alignIdentityHashes();
    }
  }

  /**
   * HotSpot draws a thread's identity hashes from a fixed sequence, and start-up has used a few
   * more or fewer of them, depending on the JIT and the settings. Drawing on to the next rare value
   * puts nearly all runs at the same place, so that tables keyed by identity behave the same in
   * each.
   */
  private static void alignIdentityHashes() {
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
      if ((System.identityHashCode(new Object()) & RARE_HASH_MASK) == 0) {
        return;
      }
    }
  }

  private void conclude(Engine finished, boolean ended) {
    String failure = machine.fault(guest.code::sourceLine);
    if (failure == null && finished.verificationFailure() != null) {
      failure = "verification failed: " + finished.verificationFailure();
    }
    if (failure != null) {
      fail(failure, VERIFICATION_FAILED);
    }
    while (!ended) {
      // The JVM is exiting. Returning would let the program use an unfinished answer.
      LockSupport.park();
    }
    if (!GuestLoop.isExit(finished.thrown())) {
      rethrowIfAny(finished.thrown());
    }
  }

  /** Guest code may throw checked exceptions, which pass through unchanged. */
  public static void rethrowIfAny(@Nullable Throwable thrown) {
    if (thrown != null) {
      Simulator.<RuntimeException>rethrow(thrown);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  private boolean keepRunning(long committedTasks, long waitingTasks) {
    progress.update(chip.clock.now(), committedTasks, waitingTasks);
    return !exiting && engine().verificationFailure() == null;
  }

  /** Models this thread's code on one core, if the machine can be had. */
  void enterSerial(String region) {
    checkRoom();
    if (!takeTurn("Regions", "measure(" + region + ")", false)) {
      return;
    }
    prepareRegion();
    DirectListener listener = new FinalListener(guest, machine.beginSerial(), reserve);
    listener.begin(null);
    measuring = listener;
    host.enterRegion();
    JspexHooks.listener = listener;
    JspexHooks.hostDepth = 0;
    JspexHooks.guest = Thread.currentThread();
  }

  void leaveSerial() {
    JspexHooks.guest = null;
    host.leaveRegion();
    pauseSerial(measuring);
    turn.unlock();
  }

  private void pauseSerial(@Nullable DirectListener listener) {
    if (listener != null) {
      listener.flush();
      machine.endSerial();
      measuring = null;
    }
  }

  /** Never waits for measured code, which may itself be waiting for this thread. */
  private boolean takeTurn(String apiClass, String method, boolean waitForTasks) {
    if (broken) {
      guest.code.skip(
          "io.jspex." + apiClass, method, "ran unmodelled, because the machine had failed");
      return false;
    }
    while (!exiting) {
      if (tryTurn()) {
        return true;
      } else if (measuring != null || (!waitForTasks && engine != null)) {
        break;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    guest.code.skip(
        "io.jspex." + apiClass,
        method,
        "ran unmodelled, because another thread had the machine or the JVM was exiting");
    return false;
  }

  /** Gives an object that the program made outside any region the next address. */
  void placeInOrder(Object object, boolean withRows) {
    // While a region has the machine, the object gets its address when it is first touched.
    synchronized (placing) {
      if (!turn.isLocked()) {
        place(object, withRows);
      }
    }
  }

  private boolean tryTurn() {
    synchronized (placing) {
      return turn.tryLock();
    }
  }

  private void place(Object object, boolean withRows) {
    guest.addresses.addressOf(object);
    if (withRows && object instanceof Object[] rows) {
      for (Object row : rows) {
        if (row != null) {
          place(row, true);
        }
      }
    }
  }

  void answer(String key, Object value) {
    synchronized (answers) {
      answers.put(key, value);
    }
  }

  /** Stops any region that is running, and returns the result. Called once, as the JVM exits. */
  public RunResult finish() {
    exiting = true;
    reserve.release();
    boolean idle = tryTurn();
    for (int poll = 0; !idle && poll < POLLS_AT_EXIT && !isInFinalCode(); poll++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
      idle = tryTurn();
    }
    if (!idle) {
      // That code may be inside System.exit, waiting for us. If not, it goes on unobserved.
      JspexHooks.guest = null;
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2 * POLL_MILLIS));
      machine.settle();
      host.leaveRegion();
    }
    if (!idle || cutShort) {
      guest.code.skip("io.jspex", "", "a region was cut short, so the counts cover only its start");
    }
    progress.clear();
    Map<String, Object> figures = host.snapshot();
    figures.put("reruns", reruns);
    LoopFindings findings = new LoopFindings(guest.code::sourceLine);
    findings.notes().addAll(notes());
    if (reserve.wasNeeded()) {
      findings.notes().add("the heap ran out in modelled code, so the counts depend on -Xmx");
    }
    profiles.addTo(findings);
    if (machine instanceof LoopMachine loops) {
      loops.finish(findings);
    }
    findings.figures().forEach((name, figure) -> chip.counters.derive(name, () -> figure));
    synchronized (answers) {
      return Results.gather(chip, guest.code, new LinkedHashMap<>(answers), figures)
          .with(findings.tables(), Results.withIgnoredCalls(findings.notes()));
    }
  }

  private List<String> notes() {
    String mode = chip.settings.choice("chronos.mode");
    return mode.equals("speculative")
        ? List.of()
        : List.of(
            "chronos.mode = "
                + mode
                + " does not keep the order of timestamps, so the answer is right only if the tasks are right in any order");
  }

  private boolean isInFinalCode() {
    Engine running = engine;
    return measuring != null || (running != null && running.isInIrrevocableTask());
  }

  private Engine engine() {
    return Objects.requireNonNull(engine);
  }

  @Override
  public Execution start(GuestTask task) {
    return engine().start(task);
  }

  @Override
  public boolean runIrrevocably(GuestTask task, OpSink sink) {
    progress.clear();
    return engine().runIrrevocably(task, sink);
  }

  @Override
  public long addressOf(Object object) {
    return guest.addresses.addressOf(object);
  }
}
