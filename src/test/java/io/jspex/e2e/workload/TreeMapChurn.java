package io.jspex.e2e.workload;

import java.util.SplittableRandom;
import java.util.TreeMap;

/** Inserts, looks up and removes the given number of random keys. */
public final class TreeMapChurn {
  private TreeMapChurn() {}

  public static void main(String[] args) {
    int keys = Integer.parseInt(args[0]);
    SplittableRandom random = new SplittableRandom(1);
    TreeMap<Integer, Integer> map = new TreeMap<>();
    for (int i = 0; i < keys; i++) {
      map.put(random.nextInt(2 * keys), i);
    }
    long found = 0;
    for (int i = 0; i < keys; i++) {
      found += map.containsKey(random.nextInt(2 * keys)) ? 1 : 0;
    }
    for (int i = 0; i < keys; i++) {
      map.remove(random.nextInt(2 * keys));
    }
    System.out.println("found: " + found + ", left: " + map.size());
  }
}
