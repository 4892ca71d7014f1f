package io.jspex.internal.runtime.wrongpath;

import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.MethodBody;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One interpreted path, as the records that take it through its thread's channel. */
final class PathRecords {
  /** The first of eight ids for accesses: plus the size's logarithm, plus {@link #WRITES}. */
  static final int ACCESS = JspexProbes.FIRST_PATH_RECORD;

  static final int WRITES = 4;

  /** Its number has {@link #TAKEN} if the branch really was, and {@link #CORRECT} for a check. */
  static final int START = ACCESS + 8;

  static final int TAKEN = 1;
  static final int CORRECT = 2;

  /** Its subject is a method, and its number a place above a count. */
  static final int RUN = ACCESS + 9;

  static final int COUNT_BITS = 16;

  /** The halves of the next access's tag, where they are not zero. */
  static final int NEEDS_LOW = ACCESS + 10;

  static final int NEEDS_HIGH = ACCESS + 11;

  /** Its number is the path's branches above a {@link Stop}'s index. */
  static final int END = ACCESS + 12;

  static final int STOP_BITS = 8;

  /** The sign bit of a tag means unknown. */
  private static final int LAST_LOAD_BIT = 62;

  /** So that the array stays young, and storing into it cheap. */
  private static final int PATHS_FOR_AN_ARRAY = 1024;

  private int[] ids = new int[64];
  private long[] numbers = new long[64];
  private @Nullable Object[] subjects = new Object[64];
  private int size;
  private int paths;

  /** The tag of a path's load, by the number of loads before it. */
  static long bitOf(int load) {
    return 1L << (load < LAST_LOAD_BIT ? load : LAST_LOAD_BIT);
  }

  void start(boolean taken, boolean correct) {
    if (++paths % PATHS_FOR_AN_ARRAY == 0) {
      subjects = new Object[subjects.length];
    }
    size = 0;
    add(START, null, (taken ? TAKEN : 0) | (correct ? CORRECT : 0));
  }

  void step(MethodBody method, int place) {
    int last = size - 1;
    long run = numbers[last];
    if (ids[last] == RUN && subjects[last] == method && (run >> COUNT_BITS) + (char) run == place) {
      numbers[last]++;
    } else {
      add(RUN, method, (long) place << COUNT_BITS | 1);
    }
  }

  void retract() {
    if ((char) --numbers[size - 1] == 0) {
      subjects[--size] = null;
    }
  }

  /** The base is null for an object that is known to have no address. */
  void access(@Nullable Object base, long offset, int bytes, boolean writes, long needs) {
    if ((int) needs != 0) {
      add(NEEDS_LOW, null, needs & 0xFFFF_FFFFL);
    }
    if (needs >>> Integer.SIZE != 0) {
      add(NEEDS_HIGH, null, needs >>> Integer.SIZE);
    }
    add(ACCESS + (bytes == 8 ? 3 : bytes >> 1) + (writes ? WRITES : 0), base, offset);
  }

  private void add(int id, @Nullable Object subject, long number) {
    if (size == ids.length) {
      // The guest's stack or heap may run out in here, so the length that is tested grows last.
      numbers = Arrays.copyOf(numbers, 2 * size);
      subjects = Arrays.copyOf(subjects, 2 * size);
      ids = Arrays.copyOf(ids, 2 * size);
    }
    ids[size] = id;
    numbers[size] = number;
    subjects[size++] = subject;
  }

  /** Only outside host code, where records are kept. */
  void send(Stop stop, int branches) {
    for (int i = 0; i < size; i++) {
      JspexProbes.argument(subjects[i], numbers[i], ids[i]);
      subjects[i] = null;
    }
    JspexProbes.argument(null, (long) branches << STOP_BITS | stop.index, END);
  }
}
