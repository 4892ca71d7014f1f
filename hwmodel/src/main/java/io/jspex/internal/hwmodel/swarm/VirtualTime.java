package io.jspex.internal.hwmodel.swarm;

/**
 * The total order of attempts: timestamp, then dispatch cycle, then tile. The last two share one
 * word. Instances are reused, so that comparing and copying allocate nothing.
 */
final class VirtualTime {
  private static final int TILE_BITS = 6;

  long timestamp = Long.MIN_VALUE;
  long tiebreak;

  void set(long timestamp, long cycle, int tile) {
    this.timestamp = timestamp;
    tiebreak = cycle << TILE_BITS | tile;
  }

  void set(VirtualTime other) {
    timestamp = other.timestamp;
    tiebreak = other.tiebreak;
  }

  void setLatest() {
    timestamp = Long.MAX_VALUE;
    tiebreak = Long.MAX_VALUE;
  }

  boolean isLatest() {
    return tiebreak == Long.MAX_VALUE;
  }

  boolean isSameAs(VirtualTime other) {
    return timestamp == other.timestamp && tiebreak == other.tiebreak;
  }

  boolean isBefore(VirtualTime other) {
    return isBefore(other.timestamp, other.tiebreak);
  }

  boolean isBefore(long otherTimestamp, long otherTiebreak) {
    return timestamp < otherTimestamp || (timestamp == otherTimestamp && tiebreak < otherTiebreak);
  }
}
