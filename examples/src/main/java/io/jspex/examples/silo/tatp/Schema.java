package io.jspex.examples.silo.tatp;

/** The columns of each table, and how keys are packed. Text and bit columns are packed in words. */
final class Schema {
  /** Of access data, and of special facilities. */
  static final int TYPES = 4;

  /** Forwarding starts at hour 0, 8 or 16. */
  static final int PERIODS = 3;

  static final int PERIOD_HOURS = 8;
  static final int TYPE_BITS = 2;
  static final int PERIOD_BITS = 2;

  static final int BIT_1 = 0;
  static final int PROFILE = 1;
  static final int MSC_LOCATION = 2;
  static final int VLR_LOCATION = 3;

  static final int S_ID = 0;

  static final int ACCESS_DATA = 0;

  static final int IS_ACTIVE = 0;
  static final int DATA_A = 1;

  static final int END_TIME = 0;
  static final int NUMBERX = 1;

  private Schema() {}

  /** The telephone number: one to one, and in another order. */
  static long numberOf(long subscriber) {
    return Integer.toUnsignedLong(Integer.reverse((int) subscriber));
  }

  /** The key of access data, or of a special facility. */
  static long typeKey(long subscriber, int type) {
    return subscriber << TYPE_BITS | type;
  }

  static long forwardingKey(long facilityKey, int period) {
    return facilityKey << PERIOD_BITS | period;
  }

  static long facilityOf(long forwardingKey) {
    return forwardingKey >>> PERIOD_BITS;
  }

  static int periodOf(long forwardingKey) {
    return (int) (forwardingKey & ((1 << PERIOD_BITS) - 1));
  }
}
