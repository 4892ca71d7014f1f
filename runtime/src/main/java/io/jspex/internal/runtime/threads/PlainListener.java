package io.jspex.internal.runtime.threads;

import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.guest.DirectListener;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Streams one thread's code outside speculation to its core, past whatever transactions hold. */
class PlainListener extends DirectListener {
  /** A loop without accesses must still end its quantum. */
  private static final int LONGEST_RUN = 64;

  /**
   * An intrinsic does all its accesses at once, so they are first only cleared of conflicts, again
   * and again until that needs no wait.
   */
  private enum Phase {
    ORDINARY,
    REHEARSING,
    REHEARSED_WITH_WAIT,
    PERFORMING
  }

  private final World world;
  private final GuestThread thread;
  private Phase phase = Phase.ORDINARY;
  private @Nullable Object base;
  private long realOffset;
  private boolean isLockWord;

  PlainListener(World world, GuestThread thread, CoreSink sink) {
    super(world.guest, sink);
    this.world = world;
    this.thread = thread;
  }

  /** Waits for the accesses in flight, on a core that does not wait for each. */
  void drain() {}

  /** Names what the thread is about to access. */
  String location() {
    Object object = Objects.requireNonNull(base);
    return isLockWord ? Monitors.describe(object) : world.locations.describe(object, realOffset);
  }

  @Override
  protected void counted() {
    if (instructions >= LONGEST_RUN) {
      flush();
      thread.endQuantumIfDue();
    }
  }

  @Override
  protected void synchronise() {
    flush();
    thread.synchronise();
  }

  @Override
  protected void access(Object object, long real, long offset, int size, boolean write, int site) {
    long address = guest.addresses.addressOf(object) + offset;
    if (phase == Phase.ORDINARY) {
      flush();
      thread.endQuantumIfDue();
    }
    if (phase != Phase.PERFORMING && thread.plain.mayConflict()) {
      aimAt(object, real, false);
      if (thread.clearWay(address, size, write, site) && phase == Phase.REHEARSING) {
        phase = Phase.REHEARSED_WITH_WAIT;
      }
      base = null;
    }
    if (phase == Phase.ORDINARY || phase == Phase.PERFORMING) {
      sink().access(address, size, write, site);
    }
  }

  /** Stores to a monitor's lock word, or in uncounted code only makes way for that. */
  void writeLockWord(Object monitor, long address, boolean counted, int site) {
    aimAt(monitor, 0, true);
    thread.clearWay(address, Long.BYTES, true, site);
    base = null;
    if (counted) {
      thread.plain.perform(address, Long.BYTES, true, site);
    }
  }

  private void aimAt(Object object, long real, boolean lockWord) {
    base = object;
    realOffset = real;
    isLockWord = lockWord;
  }

  @Override
  protected boolean rehearse(boolean first) {
    if (first) {
      flush();
      thread.endQuantumIfDue();
    }
    instructions = 0;
    boolean again = first ? thread.plain.mayConflict() : phase == Phase.REHEARSED_WITH_WAIT;
    phase = again ? Phase.REHEARSING : Phase.ORDINARY;
    return again;
  }

  @Override
  public void beginIntrinsic() {
    phase = Phase.PERFORMING;
  }

  @Override
  public void endIntrinsic() {
    phase = Phase.ORDINARY;
  }

  @Override
  public void barrier() {
    world.check.expose();
    super.barrier();
  }

  @Override
  protected void initialiserEntered(Site site) {
    world.check.expose();
  }
}
