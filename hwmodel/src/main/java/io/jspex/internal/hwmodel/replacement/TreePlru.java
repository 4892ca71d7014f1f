package io.jspex.internal.hwmodel.replacement;

/**
 * Tree pseudo-LRU: a binary tree over a power of two of ways. Each node points away from the half
 * that was used last, and the victim is found by following the pointers.
 */
final class TreePlru implements Replacement {
  private final int ways;

  /** For each set, a heap whose root is node 1; true points right. */
  private final boolean[] nodes;

  TreePlru(int sets, int ways) {
    this.ways = ways;
    nodes = new boolean[sets * ways];
  }

  @Override
  public void hit(int slot) {
    int set = slot & -ways;
    for (int node = ways + slot - set; node > 1; node >>= 1) {
      nodes[set + (node >> 1)] = (node & 1) == 0;
    }
  }

  @Override
  public void filled(int slot) {
    hit(slot);
  }

  @Override
  public int victim(int firstSlotOfSet) {
    int node = 1;
    while (node < ways) {
      node = 2 * node + (nodes[firstSlotOfSet + node] ? 1 : 0);
    }
    return firstSlotOfSet + node - ways;
  }
}
