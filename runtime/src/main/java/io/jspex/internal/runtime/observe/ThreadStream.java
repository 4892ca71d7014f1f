package io.jspex.internal.runtime.observe;

import io.jspex.internal.runtime.bridge.JspexChannel;
import io.jspex.internal.runtime.bridge.JspexChunk;
import io.jspex.internal.runtime.bridge.JspexProbes;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The model thread's end of one channel, and what it knows of that thread's state. */
final class ThreadStream {
  static final int NO_CORE = -1;

  private static final int MAX_ARGUMENTS = 4;

  final JspexChannel channel;
  final long startedAt;
  final CallerStack callers = new CallerStack();
  final PendingObjects pendingObjects = new PendingObjects();

  JspexChunk chunk;
  int position;

  /** Records before this place in the chunk are safe to read. */
  int end;

  /** Records before this place have had their objects looked up ahead of time. */
  int lookedUpTo;

  int homeCore = NO_CORE;
  boolean scheduled;

  /** Whether it has filled a whole chunk since it last ran dry: it is computing, not waiting. */
  boolean busy;

  int region;
  long lastRun;
  int lastSite;

  /** The run whose branch the next run will show the outcome of. */
  int branchRun = Plans.NONE;

  int branchSite;

  /** The size of the access that a value would belong to; zero if there is none. */
  int valueBytes;

  /** Numbers its latest unbroken stay on one core, for {@link ValueReports}. */
  int turn;

  int turnCore;

  final @Nullable Object[] references = new Object[MAX_ARGUMENTS];
  final long[] numbers = new long[MAX_ARGUMENTS];
  int arguments;
  private @Nullable ObservedIntrinsics intrinsics;
  private @Nullable ThreadPaths paths;

  /** How far the unfinished chunk had got at the previous look. */
  private int seen;

  ThreadStream(JspexChannel channel) {
    this.channel = channel;
    chunk = Objects.requireNonNull(channel.first);
    channel.first = null;
    startedAt = chunk.startedAt;
  }

  /** Makes records of a finished chunk readable, and returns whether there are any. */
  boolean advance() {
    while (position == end) {
      JspexChunk next = chunk.next;
      if (next == null) {
        return false;
      }
      end = written(position);
      if (position == end) {
        moveTo(next);
      }
    }
    return true;
  }

  /**
   * As {@link #advance}, but also takes what an unfinished chunk held at the previous look. The
   * writer does not order its stores, so the very latest ones cannot be trusted yet.
   */
  boolean poll() {
    if (advance()) {
      return true;
    }
    end = Math.max(end, seen);
    seen = written(end);
    return position < end;
  }

  /** Whether records have been seen that are not readable yet. */
  boolean isGrowing() {
    return seen > end;
  }

  private int written(int from) {
    long[] records = chunk.records;
    if (records[records.length - 1] != 0 && chunk.next != null) {
      return records.length;
    }
    int index = from;
    while (index < records.length && records[index] != 0) {
      index++;
    }
    return index;
  }

  private void moveTo(JspexChunk next) {
    long[] records = chunk.records;
    int read = channel.chunksRead;
    if (records.length == JspexChannel.FULL_CHUNK) {
      busy = true;
      // Not Arrays.fill, which has hooks.
      for (int i = 0; i < records.length; i++) {
        records[i] = 0;
      }
      channel.session.giveSpare(records);
    }
    // A dead chunk in the old generation would otherwise keep all later ones alive.
    chunk.next = null;
    chunk = next;
    position = 0;
    lookedUpTo = 0;
    end = 0;
    seen = 0;
    channel.chunksRead = read + 1;
    if (channel.waitingForRoom && channel.hasRoomAgain()) {
      LockSupport.unpark(channel.thread);
    }
  }

  /** Whether the next record will say which region the thread is in. */
  boolean isAboutToChangeRegion() {
    return position < end && chunk.records[position] == JspexProbes.REGION;
  }

  ObservedIntrinsics intrinsics(Translator translator) {
    if (intrinsics == null) {
      intrinsics = new ObservedIntrinsics(translator, this);
    }
    return intrinsics;
  }

  ThreadPaths paths(Translator translator) {
    if (paths == null) {
      paths = new ThreadPaths(translator, this);
    }
    return paths;
  }

  /** Forgets what earlier records had prepared for one that is not being modelled. */
  void passOver() {
    pendingObjects.clear();
    valueBytes = 0;
    clearArguments();
  }

  void addArgument(@Nullable Object reference, long number) {
    if (arguments < MAX_ARGUMENTS) {
      references[arguments] = reference;
      numbers[arguments++] = number;
    }
  }

  /** Completes a value, whose high half came as an argument if it has one. */
  long withHighHalf(long low) {
    return (arguments > 0 ? numbers[0] << Integer.SIZE : 0) | (low & 0xFFFF_FFFFL);
  }

  void clearArguments() {
    while (arguments > 0) {
      references[--arguments] = null;
      numbers[arguments] = 0;
    }
  }
}
