package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.ReferenceSink;

/** Encodes references in one format. */
interface TraceWriter extends ReferenceSink {
  /** Writes what is buffered, and whatever ends the format. */
  void finish();
}
