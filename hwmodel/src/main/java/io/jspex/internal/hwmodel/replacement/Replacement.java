package io.jspex.internal.hwmodel.replacement;

/**
 * Chooses what one cache evicts. A slot is a set times the ways, plus a way. The cache fills its
 * empty slots first, without asking.
 */
public interface Replacement {
  void hit(int slot);

  void filled(int slot);

  /** The slot to evict from a full set. */
  int victim(int firstSlotOfSet);

  /** Orders a set's lines, next victim lowest, for policies that have such an order. */
  default long rank(int slot) {
    return 0;
  }
}
