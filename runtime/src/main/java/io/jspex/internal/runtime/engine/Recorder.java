package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.guest.GuestListener;
import io.jspex.internal.runtime.guest.GuestTask;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs a body, records its ops and the values that it loads, and takes its stores back.
 *
 * <p>A body is run again when a retiring load disagrees with the recording. The ops that have
 * retired are then a <em>prefix</em> that the new run must repeat: each of its loads is fed the
 * value that retired, by putting that in the heap just before the instruction reads it.
 *
 * <p>The new run allocates new objects. Those made after the prefix's last publication replace the
 * old ones, which nobody has seen. Those made before it are only stand-ins: once constructed, each
 * is swapped for the old object, which other tasks may hold by now. Where that cannot be done the
 * attempt is {@linkplain Op#LOST lost}.
 */
final class Recorder extends GuestListener {
  /** A loop without accesses still yields ops, so that it can be aborted. */
  private static final int LONGEST_RUN = 256;

  /** A doomed body may never end, so a long one is recorded in growing instalments. */
  private static final int FIRST_BUDGET = 2048;

  /** As compiled frames, these take more stack than a hand-over does in the interpreter. */
  private static final int HANDOVER_FRAMES = 256;

  private static final long UNFINISHED = Long.MAX_VALUE;

  /** How a lockstep thread lets the machine retire the ops so far. */
  interface Handover {
    /** Returns false if the attempt was aborted meanwhile. */
    boolean awaitRetirement();
  }

  /** Why a body is being unwound. */
  private enum Stop {
    NONE,
    /** To be run again from the start when the machine wants more ops. */
    PAUSED,
    BARRIER,
    /** The stack or the heap ran out, perhaps in a hook that had recorded only half an op. */
    HOST_FAILED,
    DIVERGED,
    ABORTED
  }

  private final RecordingLimits limits;
  private final HeapReserve reserve;
  private final @Nullable MarkRecorder marks;
  private final UndoLog journal = new UndoLog();
  private final OwnObjects own = new OwnObjects();
  private final ObjectArrayList<Object> underConstruction = new ObjectArrayList<>();
  private final IntArrayList constructionOps = new IntArrayList();
  private final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();

  private OpLog ops = new OpLog();
  private @Nullable GuestTask task;
  private @Nullable Handover handover;
  private Stop stop = Stop.NONE;
  private int position;
  private int prefix;
  private int lastPublication;
  private int budget;
  private int handedOver;
  private int intrinsicStart;
  private boolean inIntrinsicStores;
  private long allocatedBytes;

  /** With {@code keepsMarks}, an iteration's marks become ops. */
  Recorder(Guest guest, RecordingLimits limits, HeapReserve reserve, boolean keepsMarks) {
    super(guest);
    marks = keepsMarks ? new MarkRecorder(guest.layouts) : null;
    this.limits = limits;
    this.reserve = reserve;
  }

  /**
   * Runs the body, after the prefix that the log holds. The log gains at least one op, unless a
   * lockstep thread was aborted or had to give the attempt up.
   *
   * @return what the body threw, if its last op is {@link Op#THROW}
   */
  @Nullable Throwable run(
      GuestTask body, OpLog log, Thread regionThread, @Nullable Handover thread) {
    prepare(body, log, regionThread, thread);
    Throwable thrown = null;
    if (stop == Stop.NONE) {
      try {
        body.run(this);
      } catch (Throwable t) {
        thrown = t;
        if (stop == Stop.NONE && (reserve.releaseFor(t) || isHostFailure(t))) {
          stop = Stop.HOST_FAILED;
        }
      }
    }
    takeBack();
    if (stop == Stop.DIVERGED || position < prefix) {
      log.truncate(prefix);
      log.add(Op.LOST, 0, body.site());
    } else if (stop == Stop.BARRIER) {
      log.add(Op.IRREVOCABLE, instructions, applicationSite());
    } else if (stop == Stop.HOST_FAILED) {
      log.truncate(Math.max(prefix, handedOver));
      log.add(Op.IRREVOCABLE, 0, body.site());
    } else if (stop == Stop.NONE) {
      log.add(thrown == null ? Op.FINISH : Op.THROW, instructions, body.site());
    }
    task = null;
    own.clear();
    if (!underConstruction.isEmpty()) {
      underConstruction.clear();
      constructionOps.clear();
    }
    if (lastPublication >= 0 && !originals.isEmpty()) {
      originals.clear();
    }
    return stop == Stop.NONE ? thrown : null;
  }

  private void prepare(GuestTask body, OpLog log, Thread regionThread, @Nullable Handover thread) {
    begin(body.site(), regionThread);
    task = body;
    ops = log;
    handover = thread;
    position = 0;
    handedOver = 0;
    prefix = log.count;
    budget = thread == null ? Math.max(FIRST_BUDGET, 4 * prefix) : Integer.MAX_VALUE;
    allocatedBytes = 0;
    if (marks != null) {
      marks.begin();
    }
    inIntrinsicStores = false;
    lastPublication = prefix - 1;
    while (lastPublication >= 0 && !log.publishes(lastPublication)) {
      lastPublication--;
    }
    stop = guest.code.hasUnguardedCode() ? Stop.BARRIER : Stop.NONE;
    for (int op = 0; op < lastPublication; op++) {
      if (log.kind(op) == Op.ALLOCATE && log.bits(op) > lastPublication) {
        stop = Stop.DIVERGED;
      }
    }
  }

  /** These depend on the host's stack, heap or class path, so only a final run may see them. */
  static boolean isHostFailure(Throwable thrown) {
    return thrown instanceof VirtualMachineError || thrown instanceof LinkageError;
  }

  /** Leaves the heap as it was, except for the body's own objects, and learns what was stored. */
  private void takeBack() {
    for (int entry = journal.count() - 1; entry >= 0; entry--) {
      int op = journal.op(entry);
      if (ops.kind(op) == Op.STORE) {
        if (isFresh(op)) {
          ops.capture(op);
        } else if (!storedTheSame(op, journal.base(entry))) {
          stop = Stop.DIVERGED;
        }
      }
      journal.restore(ops, entry);
    }
    for (int entry = 0; entry < journal.count(); entry++) {
      int op = journal.op(entry);
      if (ops.isOwn(op) && isFresh(op)) {
        ops.writeTo(op, journal.base(entry));
      }
    }
    journal.clear();
  }

  /** Whether this run decides the op's object and value, rather than having to repeat them. */
  private boolean isFresh(int op) {
    return op >= prefix || (ops.isOwn(op) && op > lastPublication);
  }

  private boolean storedTheSame(int op, Object base) {
    return ops.type(op) == ValueType.REFERENCE
        ? standsFor(RawHeap.readReference(base, ops.realOffset(op)), ops.reference(op))
        : ops.isHeldBy(op, base);
  }

  private boolean standsFor(@Nullable Object object, @Nullable Object original) {
    return object == original || (original != null && originals.get(object) == original);
  }

  private Unwind unwind(Stop reason) {
    stop = reason;
    return Unwind.INSTANCE;
  }

  /** Appends an op, or checks that the prefix has the same one next. */
  private int nextOp(Op kind, int site) {
    if (position >= prefix) {
      if (position >= limits.maxOps()) {
        throw unwind(Stop.BARRIER);
      }
      ops.add(kind, instructions, site);
    } else if (ops.kind(position) != kind || ops.site(position) != site) {
      throw unwind(Stop.DIVERGED);
    }
    instructions = 0;
    return position++;
  }

  private int nextAccess(
      Op kind, Object base, long realOffset, long offset, ValueType type, int site) {
    int op = nextOp(kind, site);
    if (op >= prefix) {
      ops.setLocation(op, base, own.contains(base), realOffset, offset, type);
    } else if (ops.realOffset(op) != realOffset || ops.type(op) != type) {
      throw unwind(Stop.DIVERGED);
    } else if (isFresh(op) && own.contains(base)) {
      ops.setSubject(op, base);
    } else if (isFresh(op) || !standsFor(base, ops.subject(op))) {
      throw unwind(Stop.DIVERGED);
    }
    return op;
  }

  /** In lockstep, waits for the machine to retire every op so far. */
  private void handOver() {
    if (handover != null && handedOver < position) {
      // An overflow halfway through would leave both threads running, so it must come now.
      probeStack(HANDOVER_FRAMES);
      takeBack();
      handedOver = position;
      if (!handover.awaitRetirement()) {
        throw unwind(Stop.ABORTED);
      }
    }
  }

  private static int probeStack(int frames) {
    return frames == 0 ? 0 : probeStack(frames - 1) + 1;
  }

  private void feed(int op, Object base) {
    if (!ops.isHeldBy(op, base)) {
      journal.save(ops, op, base);
      ops.writeTo(op, base);
    }
  }

  @Override
  protected void poll() {
    if (stop != Stop.NONE) {
      throw Unwind.INSTANCE;
    }
    if (position >= budget) {
      throw unwind(Stop.PAUSED);
    }
  }

  @Override
  protected void counted() {
    if (instructions >= LONGEST_RUN) {
      nextOp(Op.COMPUTE, Counters.NO_SITE);
      handOver();
    }
  }

  @Override
  protected long load(Object base, long realOffset, long offset, ValueType type, int site) {
    int op = nextAccess(Op.LOAD, base, realOffset, offset, type, site);
    if (!isFresh(op)) {
      feed(op, base);
    } else {
      // An own object's value is known at once; a shared one's is checked when the load retires.
      ops.capture(op);
      handOver();
    }
    return ops.bits(op);
  }

  @Override
  protected void store(Object base, long realOffset, long offset, ValueType type, int site) {
    if (!inIntrinsicStores) {
      handOver();
    }
    int op = nextAccess(Op.STORE, base, realOffset, offset, type, site);
    journal.save(ops, op, base);
    if (type == ValueType.REFERENCE && !ops.isOwn(op)) {
      publish();
    }
  }

  private void publish() {
    if (!own.isEmpty()) {
      // Running it again could now lose the attempt, which a mere budget must never cause.
      budget = Integer.MAX_VALUE;
      own.clear();
    }
  }

  @Override
  public void beginIntrinsic() {
    intrinsicStart = position;
  }

  @Override
  public void beginIntrinsicStores() {
    if (handover != null && !inIntrinsicStores) {
      // The loads retired one by one, but the call will do them all at once.
      handOver();
      for (int op = intrinsicStart; op < position; op++) {
        feed(op, ops.subject(op));
      }
    }
    inIntrinsicStores = true;
  }

  @Override
  public void endIntrinsic() {
    beginIntrinsicStores();
    inIntrinsicStores = false;
  }

  @Override
  public void willAllocate(long bytes) {
    if (allocatedBytes + bytes > limits.maxAllocation()) {
      barrier();
    }
  }

  @Override
  protected void constructing(Object object, int site) {
    int op = allocate(object, site);
    underConstruction.add(object);
    constructionOps.add(op);
  }

  @Override
  public Object allocated(Object object, int site) {
    return complete(allocate(object, site));
  }

  @Override
  protected @Nullable Object constructed(Object object) {
    for (int i = underConstruction.size() - 1; i >= 0; i--) {
      if (underConstruction.get(i) == object) {
        int op = constructionOps.get(i);
        underConstruction.resize(i);
        constructionOps.resize(i);
        return complete(op);
      }
    }
    return null;
  }

  private int allocate(Object object, int site) {
    long size = guest.layouts.sizeOf(object);
    willAllocate(size);
    allocatedBytes += size;
    int op = nextOp(Op.ALLOCATE, site);
    if (op < prefix && ops.subject(op).getClass() != object.getClass()) {
      throw unwind(Stop.DIVERGED);
    }
    if (op < lastPublication) {
      originals.put(object, ops.subject(op));
    } else {
      if (op < prefix) {
        guest.addresses.put(object, ops.address(op));
      }
      ops.setSubject(op, object);
      ops.setOffset(op, size);
      ops.setBits(op, UNFINISHED);
    }
    own.add(object);
    handOver();
    return op;
  }

  private Object complete(int allocation) {
    ops.setBits(allocation, position);
    return ops.subject(allocation);
  }

  @Override
  public void barrier() {
    throw unwind(Stop.BARRIER);
  }

  @Override
  protected void initialise(Site.Member site) {
    if (guest.code.hasUnguardedCode() || !guest.linker.initialiseQuietly(site)) {
      barrier();
    }
  }

  @Override
  protected void initialiserEntered(Site site) {
    guest.code.skip(
        site.owner.name(),
        site.method,
        "a speculative task reached this initialiser through a method reference, so it ran early"
            + " and could not be undone");
  }

  @Override
  protected void monitor() {
    if (handover != null) {
      // A thread that waited while it held a monitor would block the others for real. That
      // rules out even a last hand-over: a synchronized method has its monitor already.
      throw unwind(Stop.PAUSED);
    }
  }

  @Override
  protected void caught(Throwable thrown) {
    if (reserve.releaseFor(thrown) || isHostFailure(thrown)) {
      throw unwind(Stop.HOST_FAILED);
    }
  }

  @Override
  public void mark(int kind, Object target, int index, long number) {
    if (marks != null && marks.accept(kind, target, index, number)) {
      poll();
      int op = nextOp(Op.MARK, applicationSite());
      if (op >= prefix) {
        marks.describe(ops, op);
      }
    }
  }

  @Override
  protected void outOfBounds(Object array, long offset) {
    if (marks != null) {
      marks.outOfBounds(array, offset, position);
    }
  }

  /** As {@link io.jspex.internal.hwmodel.ops.Iteration#faultAddress}, for the latest run. */
  long faultAddress() {
    return marks == null ? 0 : marks.faultAddress(guest.addresses, position);
  }

  @Override
  public @Nullable GuestTask task() {
    return task;
  }

  @Override
  public void enqueue(GuestTask child) {
    poll();
    int op = nextOp(Op.ENQUEUE, child.site());
    if (op >= prefix) {
      ops.setSubject(op, child);
    } else if (!repeats(child, (GuestTask) ops.subject(op))) {
      throw unwind(Stop.DIVERGED);
    }
    publish();
    handOver();
  }

  /**
   * The original child stays queued. If it holds an object that was made with no hook, such as a
   * lambda, this run has a second copy, and could tell the two apart.
   */
  private boolean repeats(GuestTask child, GuestTask original) {
    Object body = child.body();
    Object originalBody = original.body();
    if (child.timestamp() != original.timestamp() || body.getClass() != originalBody.getClass()) {
      return false;
    }
    if (!body.getClass().isHidden()) {
      return standsFor(body, originalBody);
    }
    ObjectArrayList<FieldSlot> captured = guest.layouts.of(body.getClass()).instanceFields();
    for (int i = 0; i < captured.size(); i++) {
      long offset = captured.get(i).realOffset();
      if (captured.get(i).type() == ValueType.REFERENCE
          && !standsFor(
              RawHeap.readReference(body, offset), RawHeap.readReference(originalBody, offset))) {
        return false;
      }
    }
    return true;
  }
}
