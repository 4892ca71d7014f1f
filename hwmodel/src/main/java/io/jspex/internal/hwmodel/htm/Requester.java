package io.jspex.internal.hwmodel.htm;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import io.jspex.internal.hwmodel.time.Event;
import org.jspecify.annotations.Nullable;

/** Whatever makes an access that may conflict: an attempt, or a thread's plain code. */
abstract class Requester extends Event {
  static final long NO_AGE = Long.MAX_VALUE;

  /**
   * Lower is older. It is kept until the requester succeeds, so each becomes the oldest in time.
   */
  long age = NO_AGE;

  /** The requesters that are waiting for this one to end, and some that have given up. */
  final ObjectArrayList<Requester> waiters = new ObjectArrayList<>();

  @Nullable Requester awaited;

  abstract int core();

  /** Names what the requester is accessing at an address, on which a victim is about to abort. */
  abstract String locationAt(long address, Transaction victim, Kind kind);
}
