package io.jspex.internal.runtime.bridge;

import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * One thread's records, on their way to the model thread: a chain of chunks with one writer and one
 * reader. It is bounded, so a thread that gets too far ahead waits.
 */
public final class JspexChannel extends JspexStack {
  /** Chunks grow to this, so that a short-lived thread costs little. */
  public static final int FULL_CHUNK = 4096;

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final int FIRST_CHUNK = 64;
  private static final int MOST_ELEMENTS_HELD = 1 << 21;
  private static final long WAIT_NANOS = 10_000_000;
  private static final int WAITS_BEFORE_GIVING_UP = 3000;

  public final Thread thread;
  public volatile @Nullable JspexChannel older;

  /** The reader takes this, so that the channel does not keep every chunk alive. */
  public @Nullable JspexChunk first;

  public volatile int chunksWritten;
  public volatile int chunksRead;
  public volatile boolean waitingForRoom;

  /** The innermost region that this thread has itself entered. */
  public @Nullable String ownRegion;

  /** Zero whenever the next record has to take the slow path. Any thread may zero it. */
  public int limit;

  public final JspexSession session;
  int count;
  int hostDepth;

  /** The virtual thread that raised the depth, if one did. */
  @Nullable Thread virtualHost;

  long[] records;
  @Nullable Object[] subjects;

  /** Where identity hashes come from, in a repeatable run. */
  JspexHashingProbes.Keys keys;

  private @Nullable JspexCompanion companion;

  private JspexChunk chunk;
  private long elementsHeld;
  private volatile boolean draining;
  private @Nullable String reportedRegion;

  JspexChannel(JspexSession session, Thread thread) {
    this.session = session;
    this.thread = thread;

    keys = new JspexHashingProbes.Keys(JspexProbes.idOf(thread), 0, null);
    chunk = new JspexChunk(new long[FIRST_CHUNK]);
    first = chunk;
    records = chunk.records;
    subjects = chunk.subjects;
  }

  @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // String.equals has hooks.
  void appendSlowly(@Nullable Object subject, long record) {
    if (!session.recording || (count > records.length - 2 && !startChunk())) {
      return;
    }
    limit = records.length;
    // A change announced from now on zeroes the limit again; an earlier one is seen below.
    UNSAFE.fullFence();
    if (!session.recording) {
      limit = 0;
    }
    String region = ownRegion != null ? ownRegion : session.openRegion;
    if (region != reportedRegion) {
      append(region, JspexProbes.REGION);
      reportedRegion = region;
    }
    append(subject, record);
  }

  private void append(@Nullable Object subject, long record) {
    subjects[count] = subject;
    records[count++] = record;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes the count.
  private boolean startChunk() {
    // In case an error is thrown here: its constructor has hooks.
    hostDepth++;
    limit = 0;
    try {
      awaitRoom();
      int length = records.length < FULL_CHUNK ? 4 * records.length : FULL_CHUNK;
      long[] spare = length == FULL_CHUNK ? session.takeSpare() : null;
      JspexChunk next = new JspexChunk(spare != null ? spare : new long[length]);

      records = next.records;
      subjects = next.subjects;
      count = 0;
      chunk.next = next;
      chunk = next;
      chunksWritten = chunksWritten + 1;
      return session.recording;
    } catch (OutOfMemoryError e) {
      session.fail("the heap had no room for the records");
      return false;
    } finally {
      hostDepth--;
    }
  }

  /** Null while nothing is being recorded. */
  @Nullable JspexCompanion companion() {
    return !session.recording ? null : companion != null ? companion : makeCompanion();
  }

  private @Nullable JspexCompanion makeCompanion() {
    JspexCompanion.Source source = session.companions;
    hostDepth++;
    limit = 0;
    try {
      companion = source == null ? null : source.forCurrentThread();
    } catch (RuntimeException | OutOfMemoryError e) {
      session.fail(e.toString());
    } finally {
      hostDepth--;
    }
    return companion;
  }

  /** A waiting thread goes on at half the limit, so that it is not woken for every chunk. */
  public boolean hasRoomAgain() {
    return chunksWritten - chunksRead <= (draining ? 0 : session.maxBacklog / 2);
  }

  /**
   * A record keeps its object alive until it has been read. So that this cannot fill the heap, a
   * thread that allocates much waits for the model to catch up.
   */
  void allocatedArray(int length) {
    elementsHeld += length;
    if (elementsHeld >= MOST_ELEMENTS_HELD && hostDepth == 0 && session.recording) {
      elementsHeld = 0;
      if (startChunk()) {
        draining = true;
        UNSAFE.unpark(session.modelThread);
        awaitReader();
        draining = false;
      }
    }
  }

  /** A virtual thread that blocks in host code may leave it on another carrier. */
  JspexChannel whereEnteredHost(Thread virtual) {
    for (JspexChannel other = session.newest;
        virtualHost != virtual && other != null;
        other = other.older) {
      if (other.virtualHost == virtual) {
        return other;
      }
    }
    return this;
  }

  private void awaitRoom() {
    if (chunksWritten - chunksRead == session.maxBacklog / 2) {
      UNSAFE.unpark(session.modelThread);
    }
    if (chunksWritten - chunksRead >= session.maxBacklog) {
      awaitReader();
    }
  }

  private void awaitReader() {
    waitingForRoom = true;
    int lastHeartbeat = session.heartbeat;
    long quietSince = System.nanoTime();
    for (int waits = 0; session.recording && !hasRoomAgain(); waits++) {
      UNSAFE.park(false, WAIT_NANOS);
      if (session.heartbeat != lastHeartbeat) {
        lastHeartbeat = session.heartbeat;
        quietSince = System.nanoTime();
        waits = 0;
      } else if (waits > WAITS_BEFORE_GIVING_UP
          && System.nanoTime() - quietSince > WAITS_BEFORE_GIVING_UP * WAIT_NANOS) {
        // Both, since an interrupted thread does not park, and a stopped JVM does not count.
        session.fail("the model made no progress for 30 seconds");
      }
    }
    waitingForRoom = false;
    // Parking may have used up a permit meant for the program. A spare one is harmless.
    UNSAFE.unpark(thread);
  }
}
