package io.jspex.internal.hwmodel.ideal;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import java.util.Arrays;

/**
 * For each block, the blocks that followed it, in order. A list names them by letters: 0 for its
 * first distinct successor, 1 for its second, and so on. Most blocks have one successor for long
 * stretches, so a list is kept as runs.
 */
final class BehaviourTable {
  static final int NONE = -1;

  /** One block's list. */
  static final class Successors {
    /** Pairs of a letter and how often it repeats. */
    int[] runs = new int[2];

    int used;
    private int letters;
    private int latest = NONE;
  }

  private final LongIntHashMap ids = new LongIntHashMap();

  /** By the ids of a block and its successor. */
  private final LongIntHashMap letters = new LongIntHashMap();

  private final ObjectArrayList<Successors> lists = new ObjectArrayList<>();

  int blocks() {
    return lists.size();
  }

  Successors list(int id) {
    return lists.get(id);
  }

  /** Blocks are numbered as they first appear. */
  int idOf(long block) {
    int id = ids.getOrDefault(block, NONE);
    if (id == NONE) {
      id = lists.size();
      ids.put(block, id);
      lists.add(new Successors());
    }
    return id;
  }

  /** The last entry of a block's list, or NONE. */
  int latest(int id) {
    return lists.get(id).latest;
  }

  void add(int id, int successor) {
    Successors list = lists.get(id);
    if (successor == list.latest) {
      list.runs[list.used - 1]++;
      return;
    }
    long pair = (long) id << Integer.SIZE | successor;
    int letter = letters.getOrDefault(pair, NONE);
    if (letter == NONE) {
      letter = list.letters++;
      letters.put(pair, letter);
    }
    if (list.used == list.runs.length) {
      list.runs = Arrays.copyOf(list.runs, 2 * list.used);
    }
    list.runs[list.used++] = letter;
    list.runs[list.used++] = 1;
    list.latest = successor;
  }
}
