package io.jspex.internal.hwmodel.ops;

/** A transaction whose loads may go stale, and whose results the machine then corrects. */
public interface RepairableBody extends TransactionBody {
  ValueFlow flow();

  /** The place of the current op in the attempt. */
  int position();

  /** Performs the load on its block as that was at the attempt's first such load from it. */
  void retireFromSnapshot();

  /** Performs a load of nothing but what the attempt has stored, whatever memory holds. */
  void retireFromStore();

  /**
   * How far memory has moved from what a load took from a snapshot: for an integer the difference,
   * wrapped to its width, and for anything else a number that is zero only if it is the same.
   */
  long changeSince(int load);

  /** The machine holds that load's block, and is repairing by its present value. */
  void refresh(int load);

  /** Adds to what a store will write at the commit. It is the last store to its word. */
  void repair(int store, long change);
}
