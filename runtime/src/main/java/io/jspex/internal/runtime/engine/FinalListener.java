package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.runtime.guest.DirectListener;
import io.jspex.internal.runtime.guest.Guest;

/** Streams the ops of code that runs for good, and so may catch a real OutOfMemoryError. */
public class FinalListener extends DirectListener {
  private final HeapReserve reserve;

  public FinalListener(Guest guest, OpSink sink, HeapReserve reserve) {
    super(guest, sink);
    this.reserve = reserve;
  }

  /** The hook before the store that frees the heap may itself allocate. */
  @Override
  protected void caught(Throwable thrown) {
    if (reserve.releaseFor(thrown) && HeapReserve.isFullTable(thrown)) {
      // Not the guest's to handle.
      throw (RuntimeException) thrown;
    }
  }
}
