package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.RepairableBody;
import io.jspex.internal.hwmodel.ops.ValueFlow;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;

/**
 * The recorded ops of a thread's attempt, and its stores. Those are in the heap only while the body
 * is running, and after the commit. Each load remembers what the heap itself held, so that a
 * retiring one can tell whether the recording is still right.
 */
public final class TransactionOps implements RepairableBody {
  /** The real offset of a lock word, which the heap does not have. */
  static final long LOCK_WORD = -1;

  private static final int NONE = -1;

  final OpLog ops = new OpLog();

  /** Each holds the value that is not in the heap just now: the old one, or the new one. */
  final OpLog stores = new OpLog();

  /** A load whose instruction has yet to run, and so cannot have used a wrong value. */
  int unexecutedLoad = NONE;

  final ValueFlow flow = new ValueFlow();

  private final Guest guest;
  private final Locations locations;
  private final LockView locks;
  private final CommitCheck check;
  private final Snapshots snapshots;
  private final Snapshot snapshot;

  /** The stores to be repaired. Each holds its change. */
  private final IntArrayList repairs = new IntArrayList();

  private int current = NONE;
  private int captured;
  private boolean stale;
  private long exposureAtStart;

  public TransactionOps(
      Guest guest, Locations locations, LockView locks, CommitCheck check, Snapshots snapshots) {
    this.snapshots = snapshots;
    snapshot = new Snapshot(snapshots);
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
    snapshot.show();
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
    snapshot.hide();
  }

  /** For the body to go on. */
  void resume() {
    snapshot.show();
    putStoresIn();
  }

  private void putStoresIn() {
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

  @Override
  public ValueFlow flow() {
    return flow;
  }

  @Override
  public int position() {
    return current;
  }

  @Override
  public void retireFromSnapshot() {
    int op = current;
    long address = ops.address(op);
    ops.setBuffered(op, true);
    snapshot.track(address);
    if (readsHeap(op)) {
      // Code without hooks could change it too, and a second run has to read the same.
      snapshot.preserve(ops.subject(op), ops.realOffset(op), ops.type(op), address);
    }
    snapshot.showAt(address);
    retire();
    snapshot.hide();
  }

  @Override
  public void retireFromStore() {
    ops.setBuffered(current, true);
    if (isLockWord(current)) {
      retire();
    }
  }

  @Override
  public long changeSince(int load) {
    if (ops.isOwn(load) || isCurrent(load)) {
      return 0;
    } else if (isLockWord(load) || ops.type(load) == ValueType.REFERENCE) {
      return 1;
    }
    long change =
        RawHeap.read(ops.subject(load), ops.realOffset(load), ops.type(load)) - ops.bits(load);
    return ops.type(load) == ValueType.INT ? (int) change : change;
  }

  @Override
  public void refresh(int load) {
    if (readsHeap(load)) {
      ops.capture(load);
      ops.setBuffered(load, false);
    }
  }

  @Override
  public void repair(int store, long change) {
    ops.setBits(store, change);
    repairs.add(store);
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
      if (ops.isBuffered(op)) {
        // Lock words have no snapshot, so two loads of one may have differed.
        if (isLockWord(op) && !isCurrent(op)) {
          return false;
        }
      } else if (readsHeap(op)) {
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
    snapshot.clear();
    for (int op = 0; snapshots.isWatching() && op < ops.count; op++) {
      if (ops.kind(op) == Op.STORE && !ops.isOwn(op) && !isLockWord(op)) {
        snapshots.beforeStore(ops.subject(op), ops.realOffset(op), ops.type(op), ops.address(op));
      }
    }
    putStoresIn();
    for (int i = 0; i < repairs.size(); i++) {
      int store = repairs.get(i);
      long change = ops.bits(store);
      ops.capture(store);
      ops.setBits(store, ops.bits(store) + change);
      ops.writeTo(store, ops.subject(store));
    }
    abort();
  }

  @Override
  public void abort() {
    snapshot.clear();
    repairs.elementsCount = 0;
    stores.truncate(0);
    ops.truncate(0);
    current = NONE;
    captured = 0;
  }
}
