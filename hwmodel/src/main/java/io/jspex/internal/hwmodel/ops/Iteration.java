package io.jspex.internal.hwmodel.ops;

import org.jspecify.annotations.Nullable;

/**
 * One attempt at an iteration. Its stores reach the heap only when it commits, and the machine says
 * what each of its loads sees: {@link #retire} makes that the heap's value, even after a store of
 * its own, and {@link #supply} any other. Retiring a store does nothing. {@link Op#THROW} ends the
 * loop, by an exit or by an exception.
 *
 * <p>Attempts commit in the loop's order; they may abort in any. Neither may be used afterwards.
 */
public interface Iteration extends OpStream {
  /** A load that has seen something other than what the serial loop gives it. */
  record StaleLoad(long address, int site, String location) {}

  /** For {@link Op#MARK}. */
  Mark mark();

  /**
   * Whether an access is to an object that this attempt made and has not shared. It needs no
   * buffer.
   */
  boolean isPrivate();

  /**
   * What a store writes, what the heap holds for a load, or a mark's number. Never sign-extended.
   */
  long bits();

  /** The same for an access to a reference; null for any other. */
  @Nullable Object reference();

  /** Performs the load with this value; only one of the two applies. */
  void supply(long bits, @Nullable Object reference);

  /**
   * At {@link Op#THROW}: the address of the array element, out of bounds, whose load was the cause;
   * or else 0.
   */
  long faultAddress();

  /**
   * Checks the loads so far by their values, once all earlier iterations have committed.
   *
   * @return the first that is wrong, or null
   */
  @Nullable StaleLoad validate();
}
