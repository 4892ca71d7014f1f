package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.settings.RepairRules;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.bridge.JspexRestart;
import io.jspex.internal.runtime.bridge.JspexTagListener;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.guest.GuestListener;
import io.jspex.internal.runtime.guest.GuestTask;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.IdentityHashes;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Records a transaction's body on its own thread. At the body's end, or when it has recorded enough
 * for now, it takes the stores back and lets the machine retire the ops. With {@code
 * engine=lockstep} that happens at every op, so nothing is predicted.
 *
 * <p>When a retiring load disagrees with the recording, the body runs again. It then repeats the
 * retired ops by itself: had one of their locations changed, the attempt would have been aborted,
 * or would have a {@link Snapshot} of it. Nobody has seen the objects that it allocated, so the new
 * run's take their places.
 */
public final class TransactionRecorder extends GuestListener implements ValueTags.Progress {
  private static final int LONGEST_RUN = 256;
  private static final int FIRST_BUDGET = 2048;

  /** How the recorder lets the machine retire the ops so far. */
  public interface Retirement {
    /** Throws {@link JspexRestart} if the body is to start again. */
    void await();
  }

  private final TransactionOps attempt;
  private final OpLog ops;
  private final LockView locks;
  private final Retirement retirement;
  private final RecordingLimits limits;
  private final boolean lockstep;
  private final OwnObjects own = new OwnObjects();
  private final ElidedLocks elided;
  private final IdentityHashes hashes = new IdentityHashes(0);

  private final @Nullable ValueTags tags;
  private int position;
  private int prefix;
  private int budget;
  private long allocatedBytes;
  private boolean unwinding;

  /** Still true at the next hook if the stack or the heap ran out halfway through an op. */
  private boolean recordingOp;

  @SuppressWarnings("this-escape") // The tags only keep the reference.
  public TransactionRecorder(
      Guest guest,
      Settings settings,
      TransactionOps attempt,
      LockView locks,
      ElidedLocks elided,
      Retirement retirement) {
    super(guest);
    this.attempt = attempt;
    this.locks = locks;
    this.elided = elided;
    this.retirement = retirement;
    ops = attempt.ops;
    limits = RecordingLimits.of(settings);
    lockstep = settings.choice("engine").equals("lockstep");
    tags = RepairRules.followsValues(settings) ? new ValueTags(attempt.flow, this) : null;
  }

  /** Before each run of the body. Runs with the same number hash their new objects alike. */
  public void start(int site, long number) {
    hashes.restart(number);
    begin(site, Thread.currentThread());
    attempt.rewind();
    own.clear();
    elided.clear();
    position = 0;
    prefix = ops.count;
    budget = lockstep ? prefix + 1 : Math.max(FIRST_BUDGET, 4 * prefix);
    allocatedBytes = 0;
    unwinding = false;
    recordingOp = false;
    if (tags != null) {
      tags.start();
    }
  }

  @Override
  public @Nullable JspexTagListener tags() {
    return unwinding ? null : tags;
  }

  @Override
  public int position() {
    return position;
  }

  @Override
  public boolean isAtCheckpoint() {
    return position <= 1 && instructions == 0;
  }

  public boolean isUnwinding() {
    return unwinding;
  }

  /** Returns once the attempt has committed. */
  public void finish(int site, boolean byMonitor) {
    poll();
    if (!elided.areAsFound()) {
      barrier();
    }
    if (tags != null) {
      tags.finish(byMonitor);
    }
    end(Op.FINISH, site);
    if (tags != null) {
      tags.committed();
    }
    own.clear();
  }

  public void abortExplicitly() {
    poll();
    end(Op.ABORT, applicationSite());
  }

  /** As {@link #barrier}, from a hook that is not a listener's. */
  public void giveUp() {
    poll();
    barrier();
  }

  @Override
  public void barrier() {
    end(Op.IRREVOCABLE, applicationSite());
  }

  private void end(Op last, int site) {
    if (position < prefix) {
      attempt.dropUnretired();
      ops.add(Op.LOST, 0, site);
    } else {
      ops.add(last, instructions, site);
    }
    attempt.unexecutedLoad = -1;
    retire();
  }

  private void retire() {
    recordingOp = true;
    Headroom.forTurn();
    recordingOp = false;
    attempt.takeStoresBack();
    unwinding = true;
    retirement.await();
    unwinding = false;
  }

  /**
   * Reads a monitor's lock word, and unless the monitor is elided, writes it.
   *
   * @return the flags of {@link LockView#stateOf}, which never include {@code HELD}
   */
  public int lock(Object monitor, boolean elide, int site) {
    poll();
    int op = access(Op.LOAD, monitor, TransactionOps.LOCK_WORD, 0, ValueType.LONG, site);
    if (op >= prefix) {
      ops.setBits(op, locks.stateOf(monitor));
    }
    recorded(op);
    int state = (int) ops.bits(op);
    if ((state & LockView.HELD) != 0) {
      end(Op.LOCK_HELD, site);
    }
    if (!elide) {
      unlock(monitor, site);
    }
    return state;
  }

  /** Writes a monitor's lock word. */
  public void unlock(Object monitor, int site) {
    poll();
    recorded(access(Op.STORE, monitor, TransactionOps.LOCK_WORD, 0, ValueType.LONG, site));
  }

  /** From here on, taking and releasing a {@code ReentrantLock} only reads it. */
  public void elide(Object synchroniser, int site) {
    poll();
    FieldSlot state = elided.stateField();
    load(synchroniser, state.realOffset(), state.offset(), state.type(), site);
    if (elided.isHeldByAnother(synchroniser)) {
      end(Op.LOCK_HELD, site);
    }
    elided.add(synchroniser);
  }

  @Override
  protected void poll() {
    if (unwinding) {
      throw JspexRestart.INSTANCE;
    } else if (recordingOp) {
      hostFailed();
    } else if (tags != null) {
      tags.advance();
    }
  }

  private void hostFailed() {
    recordingOp = false;
    attempt.dropUnretired();
    prefix = 0;
    barrier();
  }

  private int nextOp(Op kind, int site) {
    if (position >= limits.maxOps() || guest.code.hasUnguardedCode()) {
      barrier();
    }
    if (position < prefix && (ops.kind(position) != kind || ops.site(position) != site)) {
      end(Op.LOST, site);
    }
    recordingOp = true;
    if (position >= prefix) {
      ops.add(kind, instructions, site);
    }
    instructions = 0;
    return position;
  }

  /** Completes an op, whose instruction is about to run. */
  private void recorded(int op) {
    recordingOp = false;
    if (++position >= budget) {
      budget = lockstep ? position + 1 : (int) Math.min(Integer.MAX_VALUE, 4L * position);
      attempt.unexecutedLoad = op;
      retire();
      attempt.resume();
    }
  }

  private int access(Op kind, Object base, long realOffset, long offset, ValueType type, int site) {
    int op = nextOp(kind, site);
    boolean isOwn = own.contains(base);
    if (op >= prefix) {
      ops.setLocation(op, base, isOwn, realOffset, offset, type);
    } else if (ops.realOffset(op) == realOffset && isOwn && ops.isOwn(op)) {
      ops.setSubject(op, base);
    } else if (ops.realOffset(op) != realOffset || ops.subject(op) != base) {
      recordingOp = false;
      end(Op.LOST, site);
    }
    return op;
  }

  @Override
  protected void counted() {
    if (instructions >= LONGEST_RUN) {
      recorded(nextOp(Op.COMPUTE, Counters.NO_SITE));
    }
  }

  @Override
  protected long load(Object base, long realOffset, long offset, ValueType type, int site) {
    int op = access(Op.LOAD, base, realOffset, offset, type, site);
    if (tags != null) {
      tags.access(false, !elided.covers(base, realOffset));
    }
    recorded(op);
    return type == ValueType.REFERENCE ? 0 : RawHeap.read(base, realOffset, type);
  }

  @Override
  protected void store(Object base, long realOffset, long offset, ValueType type, int site) {
    Op kind = elided.covers(base, realOffset) ? Op.LOAD : Op.STORE;
    int op = access(kind, base, realOffset, offset, type, site);
    if (!ops.isOwn(op)) {
      attempt.stores.addCaptured(base, realOffset, type);
    }
    if (tags != null) {
      tags.access(true, kind == Op.STORE);
    }
    recorded(op);
  }

  @Override
  public void willAllocate(long bytes) {
    if (allocatedBytes + bytes > limits.maxAllocation()) {
      barrier();
    }
  }

  @Override
  protected void constructing(Object object, int site) {
    allocated(object, site);
  }

  @Override
  protected @Nullable Object constructed(Object object) {
    return own.contains(object) ? object : null;
  }

  @Override
  public Object allocated(Object object, int site) {
    hashes.of(object);
    long size = guest.layouts.sizeOf(object);
    willAllocate(size);
    allocatedBytes += size;
    int op = nextOp(Op.ALLOCATE, site);
    if (op < prefix) {
      guest.addresses.put(object, ops.address(op));
    }
    ops.setSubject(op, object);
    ops.setOffset(op, size);
    own.add(object);
    recorded(op);
    return object;
  }

  @Override
  protected void initialise(Site.Member site) {
    if (!guest.linker.initialiseQuietly(site)) {
      barrier();
    }
  }

  @Override
  protected void initialiserEntered(Site site) {
    guest.code.skip(
        site.owner.name(),
        site.method,
        "a transaction reached this initialiser through a method reference, so it could not be"
            + " undone");
  }

  @Override
  protected void caught(Throwable thrown) {
    if (tags != null) {
      tags.forgetRelease();
    }
    if (Recorder.isHostFailure(thrown)) {
      hostFailed();
    }
  }

  @Override
  public @Nullable GuestTask task() {
    return null;
  }

  @Override
  public void enqueue(GuestTask child) {
    barrier();
  }
}
