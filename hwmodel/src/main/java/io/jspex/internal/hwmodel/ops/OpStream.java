package io.jspex.internal.hwmodel.ops;

/**
 * A speculative body as a stream of ops that the machine pulls. Nothing that the body does is
 * visible until the machine says so.
 */
public interface OpStream {
  /** Moves on to the next op, which the accessors below then describe. */
  Op next();

  /** The instructions since the previous op, this op's own included. */
  int instructions();

  int site();

  /** For a load or store, which never crosses an 8-byte boundary. Asked at the op's own time. */
  long address();

  /** The bytes accessed or allocated. */
  long size();

  /** Tells an allocation where its object lies. */
  void place(long address);

  /** Performs the load or store, now. */
  void retire();

  /** Names the field or array that this attempt accessed at an address. */
  String locationAt(long address);

  /** Ends the attempt for good. Calls come in commit order. */
  void commit();

  /** Ends the attempt and restores what it overwrote. Calls come latest attempt first. */
  void abort();
}
