package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.TransactionBody;
import io.jspex.internal.runtime.guest.Guest;

/**
 * The recorded ops of a thread's attempt, and its stores. Those are in the heap only while the body
 * is running, and after the commit. Each load remembers what the heap itself held, so that a
 * retiring one can tell whether the recording is still right.
 */
public final class TransactionOps implements TransactionBody {
  /** The real offset of a lock word, which the heap does not have. */
  static final long LOCK_WORD = -1;

  private static final int NONE = -1;

  final OpLog ops = new OpLog();

  /** Each holds the value that is not in the heap just now: the old one, or the new one. */
  final OpLog stores = new OpLog();

  /** A load whose instruction has yet to run, and so cannot have used a wrong value. */
  int unexecutedLoad = NONE;

  private final Guest guest;
  private final Locations locations;
  private final LockView locks;
  private final CommitCheck check;
  private int current = NONE;
  private int captured;
  private boolean stale;
  private long exposureAtStart;

  public TransactionOps(Guest guest, Locations locations, LockView locks, CommitCheck check) {
    this.guest = guest;
    this.locations = locations;
    this.locks = locks;
    this.check = check;
  }

  /** Whether the body has to run again before there can be more ops. */
  public boolean isStale() {
    return stale;
  }

  /** Before the body runs, or runs again. */
  void rewind() {
    stores.truncate(0);
    stale = false;
    captured = ops.count;
    exposureAtStart = ops.count == 0 ? check.exposure() : exposureAtStart;
  }

  void takeStoresBack() {
    for (int store = stores.count - 1; store >= 0; store--) {
      stores.swap(store);
    }
    for (; captured < ops.count; captured++) {
      if (readsHeap(captured)) {
        ops.capture(captured);
      }
    }
  }

  void putStoresIn() {
    for (int store = 0; store < stores.count; store++) {
      stores.swap(store);
    }
  }

  /** Drops the ops that have not retired. */
  void dropUnretired() {
    ops.truncate(current + 1);
    captured = Math.min(captured, ops.count);
  }

  private boolean readsHeap(int op) {
    return ops.kind(op) == Op.LOAD && !ops.isOwn(op) && !isLockWord(op);
  }

  private boolean isLockWord(int op) {
    return ops.realOffset(op) == LOCK_WORD;
  }

  @Override
  public Op next() {
    return current + 1 == ops.count ? Op.PENDING : ops.kind(++current);
  }

  @Override
  public int instructions() {
    return ops.instructions(current);
  }

  @Override
  public int site() {
    return ops.site(current);
  }

  @Override
  public long address() {
    Object subject = ops.subject(current);
    long address =
        isLockWord(current)
            ? locks.lockWordOf(subject)
            : guest.addresses.addressOf(subject) + ops.offset(current);
    ops.setAddress(current, address);
    return address;
  }

  @Override
  public long size() {
    return ops.kind(current) == Op.ALLOCATE ? ops.offset(current) : ops.type(current).bytes;
  }

  @Override
  public void place(long address) {
    ops.setAddress(current, address);
    guest.addresses.put(ops.subject(current), address);
  }

  @Override
  public void retire() {
    int op = current;
    if (ops.kind(op) != Op.LOAD || ops.isOwn(op) || isCurrent(op)) {
      return;
    }
    if (isLockWord(op)) {
      ops.setBits(op, locks.stateOf(ops.subject(op)));
    } else {
      ops.capture(op);
    }
    if (op != unexecutedLoad) {
      stale = true;
      dropUnretired();
    }
  }

  private boolean isCurrent(int op) {
    return isLockWord(op)
        ? ops.bits(op) == locks.stateOf(ops.subject(op))
        : ops.isHeldBy(op, ops.subject(op));
  }

  @Override
  public boolean readsAreCurrent() {
    int loads = 0;
    for (int op = 0; op < ops.count; op++) {
      if (readsHeap(op)) {
        loads++;
        if (!ops.isHeldBy(op, ops.subject(op))) {
          check.failed(exposureAtStart, describe(op), guest.code.site(ops.site(op)));
          return false;
        }
      }
    }
    check.passed(loads);
    return true;
  }

  @Override
  public String locationAt(long address) {
    return describe(ops.lastAccessTo(address, current));
  }

  private String describe(int op) {
    return isLockWord(op) ? locks.nameOf(ops.subject(op)) : locations.describe(ops, op);
  }

  @Override
  public int holderSite() {
    return locks.holderSiteOf(ops.subject(current - 1));
  }

  @Override
  public void commit() {
    putStoresIn();
    abort();
  }

  @Override
  public void abort() {
    stores.truncate(0);
    ops.truncate(0);
    current = NONE;
    captured = 0;
  }
}
