package io.jspex.internal.hwmodel.memory;

/** What one level of the hierarchy asks of the next. */
enum Request {
  READ,
  /** A line that the requester is about to write. */
  READ_FOR_WRITE,
  /** A store: from the core, written through, or not allocated above. */
  WRITE,
  /** Dirty data from above, which needs no permission. */
  WRITE_BACK;

  boolean carriesData() {
    return this == WRITE || this == WRITE_BACK;
  }

  boolean needsPermission() {
    return this == WRITE || this == READ_FOR_WRITE;
  }
}
