package io.jspex.internal.runtime.guest;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import org.jspecify.annotations.Nullable;

/** Streams the ops of code that runs once and for good: an irrevocable task, or serial code. */
public class DirectListener extends GuestListener {
  private static final int LONGEST_RUN = 1 << 20;
  private static final int MAX_NESTING = 256;

  private final ObjectArrayList<Object> underConstruction = new ObjectArrayList<>();
  private final OpSink sink;
  private @Nullable GuestTask task;
  private boolean reportedCall;

  public DirectListener(Guest guest, OpSink sink) {
    super(guest);
    this.sink = sink;
  }

  public OpSink sink() {
    return sink;
  }

  /** Starts a task, or with null, code that is not one. */
  public void begin(@Nullable GuestTask started) {
    begin(started == null ? Counters.NO_SITE : started.site(), Thread.currentThread());
    task = started;
    reportedCall = false;
    underConstruction.clear();
  }

  /** Hands the machine the instructions since the last op. */
  public void flush() {
    int executed = instructions;
    instructions = 0;
    sink.execute(executed);
  }

  @Override
  protected void counted() {
    if (instructions >= LONGEST_RUN) {
      flush();
    }
  }

  @Override
  protected long load(Object base, long realOffset, long offset, ValueType type, int site) {
    access(base, realOffset, offset, type.bytes, false, site);
    return type == ValueType.REFERENCE ? 0 : RawHeap.read(base, realOffset, type);
  }

  @Override
  protected void store(Object base, long realOffset, long offset, ValueType type, int site) {
    access(base, realOffset, offset, type.bytes, true, site);
    // Only now, since other threads may have run during the access.
    StoreWatcher watcher = guest.storeWatcher;
    if (watcher != null && watcher.isWatching()) {
      watcher.beforeStore(base, realOffset, type, guest.addresses.addressOf(base) + offset);
    }
  }

  protected void access(
      Object base, long realOffset, long offset, int size, boolean write, int site) {
    flush();
    sink.access(guest.addresses.addressOf(base) + offset, size, write, site);
  }

  @Override
  protected void constructing(Object object, int site) {
    // Constructors that throw, or that no hooked `new` called, are never closed.
    if (underConstruction.size() == 2 * MAX_NESTING) {
      underConstruction.removeRange(0, MAX_NESTING);
    }
    underConstruction.add(allocated(object, site));
  }

  @Override
  public Object allocated(Object object, int site) {
    flush();
    guest.addresses.put(object, sink.allocate(guest.layouts.sizeOf(object)));
    return object;
  }

  @Override
  protected @Nullable Object constructed(Object object) {
    for (int i = underConstruction.size() - 1; i >= 0; i--) {
      if (underConstruction.get(i) == object) {
        underConstruction.resize(i);
        return object;
      }
    }
    return null;
  }

  @Override
  protected void applicationCalled() {
    reportedCall = false;
  }

  @Override
  public void barrier() {
    // Once for each of the application's calls, however many such methods that reaches.
    if (!reportedCall) {
      reportedCall = true;
      sink.unmodelledCall(applicationSite());
    }
  }

  @Override
  public @Nullable GuestTask task() {
    return task;
  }

  @Override
  public void enqueue(GuestTask child) {
    flush();
    sink.enqueue(child);
  }
}
