package io.jspex.parts;

/**
 * Chooses what one cache evicts. The cache fills its empty ways first, without asking. Instructions
 * that are fetched in a row from one line may be reported as fewer hits.
 */
public interface ReplacementPolicy extends Part {
  void hit(int set, int way);

  void filled(int set, int way);

  /** The way to evict from a full set. */
  int victim(int set);
}
