package io.jspex.internal.runtime.interpret;

import java.util.Arrays;

/** A switch of either kind, as ascending keys and the places that they lead to. */
public final class Switch {
  private final int[] keys;
  private final int[] targets;
  private final int otherwise;

  public Switch(int[] keys, int[] targets, int otherwise) {
    this.keys = keys;
    this.targets = targets;
    this.otherwise = otherwise;
  }

  int targetOf(int key) {
    int index = Arrays.binarySearch(keys, key);
    return index < 0 ? otherwise : targets[index];
  }
}
