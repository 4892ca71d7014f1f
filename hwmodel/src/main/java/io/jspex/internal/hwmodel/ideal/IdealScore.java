package io.jspex.internal.hwmodel.ideal;

import com.carrotsearch.hppc.ObjectArrayList;
import java.util.Arrays;

/**
 * Scores the best decision for each prefix of a table's lists. Lists that share a prefix form a
 * group, which splits where their letters differ. That walks the prefix tree without building it.
 */
final class IdealScore {
  long requests;
  long hits;

  /** Hits at prefixes where only one block makes a request, so that its own future decides. */
  long hitsAlone;

  /** Misses of a successor that the block had never had. */
  long unknown;

  /** The lists from {@code from} to {@code to} share a prefix of {@code known} distinct letters. */
  private record Group(int from, int to, int known) {}

  /** A place in a list. */
  private static final class Cursor {
    private final BehaviourTable.Successors list;
    private int run;
    private int left;

    Cursor(BehaviourTable.Successors list) {
      this.list = list;
      left = list.runs[1];
    }

    boolean hasEnded() {
      return run == list.used;
    }

    int letter() {
      return list.runs[run];
    }

    /** At most to the end of the run. */
    void skip(int entries) {
      left -= entries;
      if (left == 0) {
        run += 2;
        left = hasEnded() ? 0 : list.runs[run + 1];
      }
    }
  }

  void add(BehaviourTable table) {
    Cursor[] cursors = new Cursor[table.blocks()];
    int count = 0;
    for (int id = 0; id < table.blocks(); id++) {
      if (table.list(id).used > 0) {
        cursors[count] = new Cursor(table.list(id));
        cursors[count++].skip(1);
      }
    }
    ObjectArrayList<Group> groups = new ObjectArrayList<>();
    groups.add(new Group(0, count, 1));
    while (!groups.isEmpty()) {
      follow(cursors, groups.removeLast(), groups);
    }
  }

  /** Follows a group for as long as its lists agree. */
  private void follow(Cursor[] cursors, Group group, ObjectArrayList<Group> groups) {
    int from = group.from();
    int known = group.known();
    for (int to = dropEnded(cursors, from, group.to());
        to > from;
        to = dropEnded(cursors, from, to)) {
      int letter = cursors[from].letter();
      int step = letter == known ? 1 : Integer.MAX_VALUE;
      for (int i = from; i < to; i++) {
        if (cursors[i].letter() != letter) {
          split(cursors, new Group(from, to, known), groups);
          return;
        }
        step = Math.min(step, cursors[i].left);
      }
      long entries = (long) step * (to - from);
      requests += entries;
      if (letter == known) {
        unknown += entries;
        known++;
      } else {
        hits += entries;
        hitsAlone += to - from == 1 ? entries : 0;
      }
      for (int i = from; i < to; i++) {
        cursors[i].skip(step);
      }
    }
  }

  private static int dropEnded(Cursor[] cursors, int from, int to) {
    int kept = from;
    for (int i = from; i < to; i++) {
      if (!cursors[i].hasEnded()) {
        cursors[kept++] = cursors[i];
      }
    }
    return kept;
  }

  /** The commonest known letter wins, and each letter's lists go on by themselves. */
  private void split(Cursor[] cursors, Group group, ObjectArrayList<Group> groups) {
    Arrays.sort(cursors, group.from(), group.to(), (a, b) -> a.letter() - b.letter());
    int best = 0;
    int end = group.from();
    while (end < group.to()) {
      int start = end;
      int letter = cursors[start].letter();
      while (end < group.to() && cursors[end].letter() == letter) {
        cursors[end++].skip(1);
      }
      boolean isNew = letter == group.known();
      unknown += isNew ? end - start : 0;
      best = isNew ? best : Math.max(best, end - start);
      groups.add(new Group(start, end, group.known() + (isNew ? 1 : 0)));
    }
    requests += group.to() - group.from();
    hits += best;
  }
}
