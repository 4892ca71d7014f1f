package io.jspex.internal.hwmodel.trace;

/** Reads the trace format of another tool. */
interface RecordReader {
  /** Adds records until the batch is full; returns false if the trace ended first. */
  boolean fill(Batch batch);
}
