package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.chunks.ChunkCore;
import io.jspex.internal.hwmodel.chunks.ChunkMachine;
import io.jspex.internal.hwmodel.chunks.Halt;
import io.jspex.internal.runtime.bridge.JspexFrame;
import io.jspex.internal.runtime.bridge.JspexScheduler;
import io.jspex.internal.runtime.bridge.JspexSpeculator;
import io.jspex.internal.runtime.bridge.JspexStack;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.engine.Headroom;
import io.jspex.internal.runtime.interpret.Bytecode;
import io.jspex.internal.runtime.interpret.ChunkLog;
import io.jspex.internal.runtime.interpret.Lambda;
import io.jspex.internal.runtime.interpret.RunAhead;
import org.jspecify.annotations.Nullable;

/**
 * A thread on a machine with implicit transactions. At a branch or a method's entry it hands its
 * frames to the interpreter, and from then on waits in its hooks, and executes each chunk, within
 * one turn, when that has committed. Once the interpreter has halted and all has committed, the
 * thread passes that place as plain code, and hands over again.
 *
 * <p>The program's effects are always the thread's own. If it does not do what a chunk did, because
 * the stack overflowed or a store was not seen, the rest of the speculation is dropped.
 */
final class ChunkListener extends PlainListener implements JspexSpeculator {
  private static final class Sink extends CoreSink {
    private final ChunkMachine machine;

    Sink(World world, GuestThread thread, ChunkMachine machine) {
      super(world, thread);
      this.machine = machine;
    }

    @Override
    public void access(long address, int size, boolean write, int site) {
      super.access(address, size, write, site);
      if (write) {
        machine.storePlainly(address, size, site);
      }
    }
  }

  private final World world;
  private final GuestThread thread;
  private final Chunking shared;
  private final JspexStack frames = new JspexStack();
  private final Replay replay;
  private final ChunkCore core;
  private final RunAhead ahead;
  private boolean speculating;

  /** Whether the thread has got beyond the place where the interpreter halted. */
  private boolean pastHalt = true;

  ChunkListener(World world, GuestThread thread, Chunking shared) {
    super(world, thread, new Sink(world, thread, shared.machine));
    this.world = world;
    this.thread = thread;
    this.shared = shared;
    Replay view = new Replay(world, thread);
    replay = view;
    int chunks = shared.machine.settings.checkpoints();
    core =
        shared.machine.coreFor(
            thread.model,
            queues -> new RunAhead(world.guest, shared.resolver, view, queues, chunks));
    ahead = (RunAhead) core.body;
  }

  @Override
  public JspexStack frames() {
    return frames;
  }

  @Override
  public boolean isSpeculating() {
    return speculating;
  }

  @Override
  public void entered(int method) {
    shared.codeSpace.addressOf(((Bytecode) guest.code.site(method)).body);
  }

  @Override
  public void offer(JspexFrame frame, int site, int order) {
    flush();
    if (!pastHalt || thread.pins > 0 || world.measurement.hasEnded()) {
      return;
    }
    try {
      Headroom.forHook();
    } catch (StackOverflowError e) {
      // The program is near the end of its stack, and may well get by.
      return;
    }
    ahead.begin(frame, guest.code.site(site), order);
    core.start();
    speculating = true;
  }

  @Override
  public void linked(int siteId, Object value, boolean inHost) {
    Site site = guest.code.site(siteId);
    shared.resolver.report(site, value);
    if (!(site instanceof Lambda lambda)) {
      return;
    } else if (!lambda.captures()) {
      lambda.instance = value;
    } else if (speculating && !inHost) {
      poll();
      ChunkLog.Event event = speculating ? takeEvent(ChunkLog.CAPTURE) : null;
      if (speculating && (event == null || !ahead.bind(event, value))) {
        diverge();
      }
    }
  }

  @Override
  protected void poll() {
    while (speculating && !replay.hasEvents()) {
      if (core.isRunning()) {
        awaitCommit();
      } else {
        flush();
        stopSpeculating();
        if (core.halt() == Halt.PREEMPTED) {
          world.scheduler.offerCore(thread.model);
          thread.passTurn();
        }
      }
    }
  }

  private void awaitCommit() {
    try {
      Headroom.forHook();
    } catch (StackOverflowError e) {
      // The interpreter runs on this stack too. Without it the program may get by.
      diverge();
      return;
    }
    thread.passTurn();
  }

  private void stopSpeculating() {
    speculating = false;
    pastHalt = false;
    ahead.end();
  }

  void diverge() {
    core.abandon();
    replay.drop();
    instructions = 0;
    stopSpeculating();
    world.ending.stopIfVerificationFailed(thread);
    // Others have been told of the whole chunk, and perhaps not of what really happened.
    world.check.expose();
  }

  /** Instructions that a chunk has counted are not counted again. */
  @Override
  public void flush() {
    int paid = speculating || instructions < replay.owed ? instructions : (int) replay.owed;
    replay.owed = paid < replay.owed ? replay.owed - paid : 0;
    instructions -= paid;
    if (instructions > 0) {
      pastHalt = true;
      core.countPlain(instructions);
      super.flush();
    }
  }

  private ChunkLog.@Nullable Event takeEvent(int kind) {
    instructions = 0;
    return replay.hasEvents() ? replay.take(kind) : null;
  }

  @Override
  protected void access(Object object, long real, long offset, int size, boolean write, int site) {
    if (speculating) {
      instructions = 0;
      if (replay.hasEvents() && replay.access(object, real, write, site)) {
        return;
      }
      diverge();
    }
    super.access(object, real, offset, size, write, site);
  }

  @Override
  public Object allocated(Object object, int site) {
    if (speculating) {
      ChunkLog.Event event = takeEvent(ChunkLog.NEW);
      if (event != null && ahead.bind(event, object)) {
        guest.addresses.put(object, event.address());
        return object;
      }
      diverge();
    }
    return super.allocated(object, site);
  }

  /** For a hook of {@link JspexThreads}. Returns false if the hook is to act as in plain code. */
  boolean replays(int hook, @Nullable Object object, int site) {
    poll();
    if (!speculating) {
      return false;
    }
    instructions = 0;
    boolean enters = hook == JspexScheduler.MONITOR_ENTER;
    if (object != null
        && (enters || hook == JspexScheduler.MONITOR_EXIT)
        && replay.monitor(object, enters, site)) {
      return true;
    }
    diverge();
    return false;
  }

  @Override
  void writeLockWord(Object monitor, long address, boolean counted, int site) {
    super.writeLockWord(monitor, address, counted, site);
    shared.machine.storePlainly(address, Long.BYTES, site);
  }

  @Override
  public void barrier() {
    if (speculating) {
      diverge();
    }
    super.barrier();
  }

  /** The instructions between the last hook and the one that threw are never reported. */
  @Override
  protected void caught(Throwable thrown) {
    if (speculating) {
      diverge();
    }
    flush();
    replay.owed = 0;
  }
}
