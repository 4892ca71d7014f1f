package io.jspex.internal.runtime.interpret;

import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.bridge.JspexFrame;
import io.jspex.internal.runtime.heap.FieldSlot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The interpreter's frames. The lowest continues a frame of the running program, and a return from
 * it continues that frame's caller, whose locals cannot have changed since its call.
 */
final class CallStack {
  /** The innermost frame: its method, its next instruction and its first local. */
  Bytecode code;

  int place;
  int base;

  /** Whether it has just been entered, and its {@link Guard} has yet to act. */
  boolean locking;

  private final Slots slots;
  private final Resolver resolver;
  private final Allocator allocator;
  private final Memory memory;
  private final int firstSite;
  private final boolean entersCallers;

  // The interpreted callers.
  private Bytecode[] codes = new Bytecode[16];
  private int[] places = new int[16];
  private int[] bases = new int[16];
  private int depth;

  /** The running frame that the lowest one continues. */
  private @Nullable JspexFrame running;

  @SuppressWarnings("NullAway.Init") // There is no method until a path begins.
  CallStack(
      Slots slots,
      Resolver resolver,
      Allocator allocator,
      Memory memory,
      Interpreter.Options options) {
    this.slots = slots;
    this.resolver = resolver;
    this.allocator = allocator;
    this.memory = memory;
    firstSite = options.firstSite();
    entersCallers = options.entersCallers();
  }

  /** Takes over a running frame, at one of its branches or calls, without the operands of that. */
  void resume(JspexFrame frame, Bytecode method, int at) {
    resume(frame, method, at, Reference.Call.CONSTRUCTS_NOTHING, null, 0);
  }

  /** The same, with the object that has just been constructed, and where that came from. */
  private void resume(
      JspexFrame frame,
      Bytecode method,
      int at,
      int origin,
      @Nullable Object constructed,
      long tag) {
    running = frame;
    code = method;
    place = at;
    base = 0;
    depth = 0;
    locking = false;
    slots.reserve(method.slots);
    slots.load(frame, method.operands[at]);
    int[] unseen = method.unseen == null ? null : method.unseen[at];
    for (int i = 0; unseen != null && i < unseen.length; i += 2) {
      if (unseen[i + 1] == origin) {
        slots.setReference(unseen[i], constructed, tag);
      } else {
        Object standIn = standInFor(unseen, i);
        slots.setReference(unseen[i], standIn, standIn == null ? Slots.UNKNOWN : 0);
      }
    }
  }

  /** Takes over a running frame at its start, where it has its parameters and its monitor. */
  void begin(JspexFrame frame, Bytecode method) {
    running = frame;
    code = method;
    place = 0;
    base = 0;
    depth = 0;
    locking = method.guard == Guard.LOCKS;
    slots.reserve(method.slots);
    slots.load(frame, method.locals);
  }

  /** The interpreted frames beneath the innermost. */
  int depth() {
    return depth;
  }

  void save(FrameCopy copy) {
    copy.reserveFrames(depth + 1);
    for (int i = 0; i <= depth; i++) {
      copy.codes[i] = i < depth ? codes[i] : code;
      copy.places[i] = i < depth ? places[i] : place;
      copy.bases[i] = i < depth ? bases[i] : base;
    }
    copy.depth = depth;
    copy.locking = locking;
    copy.running = running;
    copy.save(slots);
  }

  /** The arrays have room, since they had for these frames before. */
  void restore(FrameCopy copy) {
    depth = copy.depth;
    for (int i = 0; i < depth; i++) {
      codes[i] = copy.codes[i];
      places[i] = copy.places[i];
      bases[i] = copy.bases[i];
    }
    code = copy.codes[depth];
    place = copy.places[depth];
    base = copy.bases[depth];
    locking = copy.locking;
    running = copy.running;
    slots.reserve(base + code.slots);
    copy.restore(slots);
  }

  /** Whether the same instruction of the same calls comes next. */
  boolean isAt(FrameCopy copy) {
    boolean same = depth == copy.depth && running == copy.running;
    for (int i = depth; same && i >= 0; i--) {
      same =
          copy.codes[i] == (i < depth ? codes[i] : code)
              && copy.places[i] == (i < depth ? places[i] : place);
    }
    return same;
  }

  /** An object that awaits its constructor is a phantom, the same in all the slots that hold it. */
  private @Nullable Object standInFor(int[] unseen, int pair) {
    int origin = unseen[pair + 1];
    for (int earlier = 0; earlier < pair; earlier += 2) {
      if (unseen[earlier + 1] == origin) {
        return slots.references[unseen[earlier]];
      }
    }
    return origin < 0 ? null : allocator.instanceOf((Reference) code.detail(origin));
  }

  @Nullable Stop call(Reference.Call call) {
    if (call.isPure() && !hasBytecode(call)) {
      Stop stop = PureCalls.execute(call, slots);
      return stop != null ? stop : complete();
    }
    int first = slots.top - call.argumentSlots;
    Object receiver = call.opcode == Opcode.INVOKESTATIC ? null : slots.references[first];
    if (receiver == null && call.opcode != Opcode.INVOKESTATIC) {
      if (!slots.isUnknown(first) || call.isDispatched()) {
        return slots.isUnknown(first) ? Stop.UNKNOWN_VALUE : Stop.BAD_ADDRESS;
      }
    }
    Callee callee =
        resolver.calleeOf(
            call, receiver != null && call.isDispatched() ? Phantom.classOf(receiver) : null);
    if (callee == null) {
      return Stop.UNLINKED;
    } else if (callee.lambda != null && receiver != null) {
      return callBody(callee.lambda, receiver, first);
    }
    return callee.code == null ? Stop.NATIVE : enter(callee.code, first);
  }

  /** Which methods are intrinsics differs between JDKs. */
  private boolean hasBytecode(Reference.Call call) {
    Callee callee = call.opcode == Opcode.INVOKESTATIC ? resolver.calleeOf(call, null) : null;
    return callee != null && callee.code != null;
  }

  /** Does what a lambda's class does, which has no ops: swaps the lambda for what it captured. */
  private @Nullable Stop callBody(Lambda lambda, Object instance, int first) {
    FieldSlot[] fields = resolver.capturesOf(lambda, Phantom.classOf(instance));
    if (fields == null) {
      return Stop.NATIVE;
    }
    long tag = slots.tags[first];
    slots.shift(first + 1, first + lambda.body.argumentSlots - slots.top);
    int top = slots.top;
    slots.top = first;
    for (FieldSlot field : fields) {
      memory.pushCaptured(instance, field, tag);
    }
    slots.top = top;
    return lambda.body.isPure() ? Stop.NATIVE : call(lambda.body);
  }

  private @Nullable Stop enter(Bytecode callee, int firstArgument) {
    if (callee.isFenced || callee.body.address() == 0) {
      return callee.isFenced ? Stop.LOCK : Stop.UNLINKED;
    }
    if (depth == codes.length) {
      places = Arrays.copyOf(places, 2 * depth);
      bases = Arrays.copyOf(bases, 2 * depth);
      codes = Arrays.copyOf(codes, 2 * depth);
    }
    codes[depth] = code;
    places[depth] = place;
    bases[depth++] = base;
    code = callee;
    place = 0;
    base = firstArgument;
    locking = callee.guard.actsOnEntry;
    slots.reserve(base + callee.slots);
    slots.top = base + callee.locals;
    return null;
  }

  /** Returns a result of so many slots. */
  @Nullable Stop leave(int width) {
    int result = slots.top - width;
    if (depth == 0) {
      return code.isFenced ? Stop.LOCK : leaveRunningFrame(width == 0 ? 0 : result);
    }
    if (width > 0) {
      slots.copy(result, base);
    }
    slots.top = base;
    code = codes[--depth];
    place = places[depth];
    base = bases[depth];
    // Not the callee's width: a lambda may drop its body's result.
    slots.top += currentCall().resultSlots;
    return complete();
  }

  /** The slot has the result or, in a constructor, the object. */
  private @Nullable Stop leaveRunningFrame(int slot) {
    JspexFrame frame = running;
    JspexFrame caller = frame == null ? null : frame.caller;
    if (!entersCallers
        || frame == null
        || caller == null
        || frame.calledFrom == JspexFrame.NO_CALL) {
      return Stop.RETURN;
    }
    Bytecode method = (Bytecode) resolver.registry.site(caller.method - firstSite);
    if (!(method.details[frame.calledFrom] instanceof Reference.Call call)
        || !reachedThisMethod(call, caller.references[method.operands[frame.calledFrom]], frame)) {
      return Stop.RETURN;
    }
    long value = slots.values[slot];
    Object reference = slots.references[slot];
    long tag = slots.tags[slot];
    resume(caller, method, frame.calledFrom, call.constructs, reference, tag);
    if (call.resultSlots > 0) {
      slots.references[slots.top] = reference;
      slots.push(value, tag, call.resultSlots);
    }
    return complete();
  }

  /** False if unobserved code lies between the two frames. */
  private boolean reachedThisMethod(
      Reference.Call call, @Nullable Object receiver, JspexFrame frame) {
    if (call.isDispatched() && receiver == null) {
      return false;
    }
    Callee callee =
        resolver.calleeOf(
            call, call.isDispatched() && receiver != null ? receiver.getClass() : null);
    if (callee == null || callee.lambda == null) {
      return callee != null && callee.code == code;
    }
    // The receiver of a lambda's body is gone from its caller, but is the body's own first local.
    Reference.Call body = callee.lambda.body;
    return body.name.equals(code.body.name)
        && body.descriptor.equals(code.body.descriptor)
        && reachedThisMethod(body, frame.references[0], frame);
  }

  private Reference.Call currentCall() {
    return (Reference.Call) code.detail(place);
  }

  /** Goes on after the current frame's call. */
  private @Nullable Stop complete() {
    Reference.Field[] early = currentCall().earlyStores;
    place++;
    return early == null ? null : memory.reportEarlyStores(early, base);
  }
}
