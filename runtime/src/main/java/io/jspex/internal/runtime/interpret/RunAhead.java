package io.jspex.internal.runtime.interpret;

import static io.jspex.internal.runtime.interpret.Opcode.ANEWARRAY;
import static io.jspex.internal.runtime.interpret.Opcode.GETSTATIC;
import static io.jspex.internal.runtime.interpret.Opcode.GOTO;
import static io.jspex.internal.runtime.interpret.Opcode.IALOAD;
import static io.jspex.internal.runtime.interpret.Opcode.IASTORE;
import static io.jspex.internal.runtime.interpret.Opcode.IFEQ;
import static io.jspex.internal.runtime.interpret.Opcode.IFNULL;
import static io.jspex.internal.runtime.interpret.Opcode.INVOKEDYNAMIC;
import static io.jspex.internal.runtime.interpret.Opcode.INVOKEVIRTUAL;
import static io.jspex.internal.runtime.interpret.Opcode.IRETURN;
import static io.jspex.internal.runtime.interpret.Opcode.ISTORE;
import static io.jspex.internal.runtime.interpret.Opcode.MONITORENTER;
import static io.jspex.internal.runtime.interpret.Opcode.MONITOREXIT;
import static io.jspex.internal.runtime.interpret.Opcode.MULTIANEWARRAY;
import static io.jspex.internal.runtime.interpret.Opcode.NEWARRAY;
import static io.jspex.internal.runtime.interpret.Opcode.PUTFIELD;
import static io.jspex.internal.runtime.interpret.Opcode.RETURN;
import static io.jspex.internal.runtime.interpret.Opcode.SASTORE;

import io.jspex.internal.hwmodel.chunks.AccessQueues;
import io.jspex.internal.hwmodel.chunks.ChunkBody;
import io.jspex.internal.hwmodel.chunks.Halt;
import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.bridge.JspexFrame;
import io.jspex.internal.runtime.bridge.JspexThreads;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.engine.Locations;
import io.jspex.internal.runtime.guest.Guest;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Executes a thread's chunks, ahead of the thread itself, which only ever does what has committed.
 * A checkpoint is a copy of the interpreter's frames. The frames beneath those are the real
 * thread's, and cannot change until a chunk that returns into them has committed.
 */
public final class RunAhead implements ChunkBody {
  /** A spin that is run again and takes longer than this has gone another way. */
  private static final int LONGEST_TURN = 4096;

  private final Resolver resolver;
  private final Locations locations;
  private final HostThreadView thread;
  private final Interpreter interpreter;
  private final Slots slots;
  private final CallStack stack;
  private final ChunkMemory memory;
  private final ChunkCalls calls;
  private final ChunkLocks locks;
  private final SpinDetector spins;
  private final SpinDetector recheckedSpins;
  private final FrameCopy[] checkpoints;
  private final ChunkLog[] logs;

  /** Where the spin that the thread has been let past was assumed to end. */
  private final FrameCopy assumed = new FrameCopy();

  private final FrameCopy suspended = new FrameCopy();

  /** All that have run, and how many of them had when the chunk began. */
  private long instructions;

  private long chunkStart;
  private int executed;
  private Halt halt = Halt.START;

  public RunAhead(
      Guest guest, Resolver resolver, HostThreadView thread, AccessQueues queues, int chunks) {
    this.resolver = resolver;
    this.thread = thread;
    locations = new Locations(guest.layouts);
    memory = new ChunkMemory(resolver, guest.addresses, queues);
    slots = memory.slots;
    Interpreter.Options options = new Interpreter.Options(0, true, true, false);
    interpreter = new Interpreter(resolver, options, PathListener.SILENT, memory);
    stack = interpreter.stack;
    calls = new ChunkCalls(stack, memory, thread.thread());
    locks = new ChunkLocks(memory, queues, thread, guest.layouts);
    spins = new SpinDetector(stack, slots);
    recheckedSpins = new SpinDetector(stack, slots);
    memory.spins = spins;
    checkpoints = new FrameCopy[chunks];
    logs = new ChunkLog[chunks];
    Arrays.setAll(checkpoints, unused -> new FrameCopy());
    Arrays.setAll(logs, unused -> new ChunkLog());
  }

  /** Takes over from the real thread: at a branch, or at the start of a method. */
  public void begin(JspexFrame frame, Site at, int order) {
    if (at instanceof Branch branch) {
      stack.resume(frame, branch.code, branch.place);
      stack.place = branch.successor(branch.isTakenAt(order));
    } else {
      stack.begin(frame, (Bytecode) at);
    }
    spins.restart(SpinDetector.NOT_SPINNING, instructions);
  }

  /** Lets go of the program's objects. */
  public void end() {
    for (int slot = 0; slot < logs.length; slot++) {
      checkpoints[slot].clear();
      logs[slot].clear();
    }
    slots.clear();
    spins.clear();
    recheckedSpins.clear();
    assumed.clear();
    suspended.clear();
    memory.reference = null;
  }

  /** The real thread has made an event's object. Returns false if it is not that. */
  public boolean bind(ChunkLog.Event event, Object real) {
    if (!(event.subject instanceof Phantom phantom) || phantom.type != real.getClass()) {
      return false;
    }
    phantom.real = real;
    for (int slot = 0; slot < slots.top; slot++) {
      if (slots.references[slot] == phantom) {
        slots.references[slot] = real;
      }
    }
    return true;
  }

  @Override
  public Next compute(int most) {
    for (executed = 0; executed < most; ) {
      Bytecode code = stack.code;
      int place = stack.place;
      int opcode = code.opcode(place);
      if (stack.locking || opcode == MONITORENTER) {
        return Next.ACQUIRE;
      } else if (opcode >= IALOAD && touchesMemory(opcode, code, place)) {
        return Next.ACCESS;
      } else if (!step(opcode, code, place)) {
        return Next.STOP;
      }
      executed++;
      instructions++;
      boolean jumps = (opcode >= IFEQ && opcode <= GOTO) || opcode >= IFNULL;
      if (jumps && memory.spins.jumped(place, instructions)) {
        return Next.SPIN;
      }
    }
    return Next.MORE;
  }

  private static boolean touchesMemory(int opcode, Bytecode code, int place) {
    if (opcode < IRETURN) {
      return opcode < ISTORE || (opcode >= IASTORE && opcode <= SASTORE);
    } else if (opcode <= RETURN) {
      // The caller of a constructor may have early stores to report.
      return code.guard.actsOnReturn || code.isConstructor;
    } else if (opcode >= INVOKEVIRTUAL && opcode < INVOKEDYNAMIC) {
      return Builtin.of((Reference.Call) code.detail(place)).kind.touchesMemory;
    }
    return (opcode >= GETSTATIC && opcode <= PUTFIELD)
        || opcode == INVOKEDYNAMIC
        || opcode == NEWARRAY
        || opcode == ANEWARRAY
        || opcode == MONITOREXIT;
  }

  /** Returns false, with the reason noted, if the instruction cannot be part of a chunk. */
  private boolean step(int opcode, Bytecode code, int place) {
    Stop stop;
    if (opcode < IRETURN) {
      stop = interpreter.step(code, place);
    } else if (code.details[place] instanceof Reference.Call call) {
      stop = calls.call(call);
      if (stop == Stop.NATIVE && Builtin.concernsThreads(call)) {
        return stopAt(code, place, Halt.THREAD);
      }
    } else if (opcode == INVOKEDYNAMIC || opcode == MULTIANEWARRAY) {
      stop = calls.makeLambda(code.details[place]);
    } else {
      if (opcode <= RETURN) {
        memory.spins.leaveFrame();
      }
      stop = interpreter.step(code, place);
      if (stop == null && (opcode == NEWARRAY || opcode == ANEWARRAY)) {
        memory.place((Phantom) Objects.requireNonNull(slots.references[slots.top - 1]));
      }
    }
    return stop == null || stopAt(code, place, haltFor(stop));
  }

  /** Nothing goes on from here, but {@link #site} has to name the instruction. */
  private boolean stopAt(Bytecode code, int place, Halt cause) {
    stack.code = code;
    stack.place = place;
    halt = cause;
    return false;
  }

  private static Halt haltFor(Stop stop) {
    return switch (stop) {
      case BAD_ADDRESS, EXCEPTION -> Halt.EXCEPTION;
      case UNLINKED -> Halt.UNLINKED;
      case NATIVE -> Halt.NATIVE;
      case LOCK -> Halt.REGION;
      case DEPTH, SWITCH, UNKNOWN_VALUE, RETURN, NO_FRAME -> Halt.FRAME;
    };
  }

  @Override
  public Effect access() {
    Bytecode code = stack.code;
    int place = stack.place;
    memory.site = site();
    executed = 0;
    memory.position = (int) (instructions - chunkStart);
    if (stack.locking) {
      // The call has been counted, and the method's lock is no instruction of its own.
      Effect effect =
          code.guard == Guard.LOCKS
              ? locks.test(slots.references[stack.base])
              : locks.enter(monitorOf(code));
      stack.locking = effect != Effect.ACQUIRED;
      halt = locks.halt;
      return effect;
    }
    memory.position++;
    int events = memory.log.size();
    Effect effect = perform(code.opcode(place), code, place);
    // A return that cannot go on has still released its monitor.
    if (effect == Effect.STOP ? memory.log.size() > events : effect != Effect.HELD) {
      executed = 1;
      instructions++;
    }
    return effect;
  }

  private Effect perform(int opcode, Bytecode code, int place) {
    Effect effect = Effect.DONE;
    boolean isMonitor = opcode == MONITORENTER || opcode == MONITOREXIT;
    if (isMonitor) {
      Object monitor = slots.references[slots.top - 1];
      effect = opcode == MONITORENTER ? locks.enter(monitor) : locks.exit(monitor);
    } else if (opcode >= IRETURN && opcode <= RETURN && code.guard.actsOnReturn) {
      effect = code.guard == Guard.UNLOCKS ? Effect.RELEASED : locks.exit(monitorOf(code));
    }
    if (effect == Effect.STOP || effect == Effect.HELD) {
      halt = locks.halt;
      return effect;
    } else if (isMonitor) {
      slots.top--;
      stack.place++;
      return effect;
    }
    return step(opcode, code, place) ? effect : Effect.STOP;
  }

  private @Nullable Object monitorOf(Bytecode method) {
    if (method.guard == Guard.CLASS) {
      return resolver.ownerOf(method);
    }
    return method.guard == Guard.ATOMIC ? JspexThreads.ATOMIC_LOCK : slots.references[stack.base];
  }

  @Override
  public int executed() {
    return executed;
  }

  @Override
  public Halt halt() {
    return halt;
  }

  @Override
  public int site() {
    return stack.code.siteAt(stack.place, resolver.registry);
  }

  @Override
  public void checkpoint(int slot) {
    stack.save(checkpoints[slot]);
    checkpoints[slot].spinEnd = spins.spinEnd(instructions);
    beginLog(slot);
  }

  private void beginLog(int slot) {
    memory.log = logs[slot];
    memory.log.clear();
    memory.log.exposure = thread.exposure();
    chunkStart = instructions;
  }

  @Override
  public void restore(int slot) {
    stack.restore(checkpoints[slot]);
    memory.spins.restart(checkpoints[slot].spinEnd, instructions);
  }

  @Override
  public int turnLength() {
    return spins.turnLength;
  }

  @Override
  public boolean leaveSpin() {
    if (spins.canLeave) {
      stack.restore(spins.exit);
      stack.save(assumed);
      spins.restart(SpinDetector.NOT_SPINNING, instructions);
      return true;
    }
    return false;
  }

  @Override
  public Recheck recheck(int slot) {
    ChunkLog log = memory.log;
    long before = instructions;
    long start = chunkStart;
    Halt pending = halt;
    stack.save(suspended);
    memory.spins = recheckedSpins;
    memory.readOnly = true;
    memory.refused = false;
    restore(slot);
    beginLog(slot);
    Recheck outcome = runTurn();
    executed = (int) (instructions - before);
    stack.restore(suspended);
    memory.spins = spins;
    memory.readOnly = false;
    memory.log = log;
    instructions = before;
    chunkStart = start;
    halt = pending;
    return outcome;
  }

  private Recheck runTurn() {
    while (instructions - chunkStart < LONGEST_TURN && !memory.refused) {
      Next next = compute(1);
      if (next == Next.SPIN) {
        return Recheck.CLOSED;
      } else if (next != Next.MORE && (next != Next.ACCESS || access() != Effect.DONE)) {
        break;
      } else if (stack.isAt(assumed) && !memory.refused) {
        return assumed.hasValuesOf(slots) ? Recheck.OPEN : Recheck.ELSEWHERE;
      }
    }
    return Recheck.ELSEWHERE;
  }

  @Override
  public void commit(int slot, int committed) {
    thread.commit(logs[slot], committed);
  }

  @Override
  public String locationOf(int slot, int load) {
    return logs[slot].describe(load, locations, thread);
  }
}
