package io.jspex.internal.runtime.threads;

import io.jspex.internal.runtime.interpret.ChunkLog;
import io.jspex.internal.runtime.interpret.HostThreadView;
import org.jspecify.annotations.Nullable;

/**
 * The committed chunk that a thread has yet to execute, event by event. The thread's own hooks say
 * what it really does, and its loads have to find what the interpreter was given.
 */
final class Replay implements HostThreadView {
  private static final int DONE = -1;

  /** Committed instructions that the thread's hooks have not reported yet. */
  long owed;

  private final World world;
  private final GuestThread guest;
  private ChunkLog log = new ChunkLog();
  private int length;
  private int next = DONE;

  Replay(World world, GuestThread guest) {
    this.world = world;
    this.guest = guest;
  }

  boolean hasEvents() {
    return next != DONE;
  }

  void drop() {
    next = DONE;
    owed = 0;
  }

  /** Takes the next event; null if it is of another kind. */
  ChunkLog.@Nullable Event take(int kind) {
    ChunkLog.Event event = log.get(next);
    owed = (long) length - event.position;
    next = log.nextFrom(next + 1);
    return event.kind == kind ? event : null;
  }

  /** Whether an access is the next event, and if it is a load, finds the same value. */
  boolean access(Object base, long realOffset, boolean write, int site) {
    ChunkLog.Event event = take(write ? ChunkLog.STORE : ChunkLog.LOAD);
    if (event == null || !event.concerns(base) || event.realOffset != realOffset) {
      return false;
    } else if (write || passes(event.isTrueOf(base))) {
      return true;
    }
    return fail(world.locations.describe(base, realOffset), site);
  }

  /** The same for a monitor, which is then entered or left. */
  boolean monitor(Object monitor, boolean enters, int site) {
    ChunkLog.Event event = take(enters ? ChunkLog.ENTER : ChunkLog.EXIT);
    if (event == null || !event.concerns(monitor)) {
      return false;
    } else if (!passes(event.value == lockStateOf(monitor))) {
      return fail(nameOfMonitor(monitor), site);
    }
    world.monitors.commit(guest, monitor, enters, site);
    return true;
  }

  private boolean passes(boolean sameValue) {
    world.check.passed(1);
    return sameValue;
  }

  private boolean fail(String location, int site) {
    world.check.failed(log.exposure, location, world.guest.code.site(site));
    return false;
  }

  @Override
  public void commit(ChunkLog committed, int instructions) {
    log = committed;
    length = instructions;
    owed += instructions;
    next = log.nextFrom(0);
  }

  @Override
  public Thread thread() {
    return guest.thread;
  }

  @Override
  public long lockWordOf(Object monitor) {
    return world.monitors.lockWordOf(monitor);
  }

  @Override
  public long lockStateOf(Object monitor) {
    GuestThread owner = world.monitors.ownerOf(monitor);
    return owner == null ? 0 : lockBitsOf(owner) + world.monitors.depthOf(monitor);
  }

  @Override
  public long lockBits() {
    return lockBitsOf(guest);
  }

  private static long lockBitsOf(GuestThread owner) {
    return (owner.model.id + 1L) << Integer.SIZE;
  }

  @Override
  public boolean hasEntrants(Object monitor) {
    return world.monitors.hasEntrants(monitor);
  }

  @Override
  public String nameOfMonitor(Object monitor) {
    return Monitors.describe(monitor);
  }

  @Override
  public long exposure() {
    return world.check.exposure();
  }
}
