package io.jspex.internal.hwmodel.ops;

import com.carrotsearch.hppc.IntLongHashMap;
import java.util.Arrays;

/**
 * What a transaction's body does with the integers that it loads. Each load and each sum of two
 * such values gets a number; copying a value, or adding a constant to it, keeps its number. The
 * body cannot know which loads the machine will track, so it tells of them all.
 */
public final class ValueFlow {
  /** Instead of a value's number: a constant, as far as repair is concerned. */
  public static final int NONE = -1;

  /** The op's load makes the value {@code left}, or its store writes it. */
  public static final int ACCESS = 0;

  /** {@code left + right} makes the value {@link #result}. */
  public static final int SUM = 1;

  /** Control flow depends on {@code left} standing in {@link #relation} to {@code right}. */
  public static final int COMPARE = 2;

  /** {@code left} is used in a way that cannot be repaired. */
  public static final int PIN = 3;

  /** So is every value so far. */
  public static final int PIN_ALL = 4;

  /** {@code left} is in a register at the commit, which is to say its {@link #changeOf}. */
  public static final int KEEP = 5;

  // A relation is a set of these.
  public static final int LESS = 1;
  public static final int EQUAL = 2;
  public static final int GREATER = 4;

  private static final int WORDS = 4;
  private static final int SMALLEST = 16 * WORDS;
  private static final int LARGEST_KEPT = 4096 * WORDS;
  private static final int RELATION_SHIFT = Byte.SIZE;

  /** For each step: its op, relation and kind; its two values; and two numbers. */
  private long[] words = new long[SMALLEST];

  private int count;
  private final IntLongHashMap changes = new IntLongHashMap();

  public void clear() {
    count = 0;
    if (words.length > LARGEST_KEPT) {
      words = new long[SMALLEST];
    }
    if (!changes.isEmpty()) {
      changes.clear();
    }
  }

  /** Adds a step that has at most one value. It happens before the op, or is part of it. */
  public void add(int kind, int op, int value) {
    append(kind, op, value, NONE, 0, 0);
  }

  public void addSum(int op, int left, int right, int result) {
    append(SUM, op, left, right, result, 0);
  }

  public void addComparison(
      int op, int relation, int left, int right, long leftNumber, long rightNumber) {
    append(relation << RELATION_SHIFT | COMPARE, op, left, right, leftNumber, rightNumber);
  }

  private void append(int kind, int op, int left, int right, long first, long second) {
    int at = count * WORDS;
    if (at == words.length) {
      words = Arrays.copyOf(words, 2 * at);
    }
    words[at] = (long) op << Integer.SIZE | kind;
    words[at + 1] = (long) left << Integer.SIZE | (right & 0xFFFF_FFFFL);
    words[at + 2] = first;
    words[at + 3] = second;
    count++;
  }

  public int count() {
    return count;
  }

  public int op(int step) {
    return (int) (words[step * WORDS] >> Integer.SIZE);
  }

  public int kind(int step) {
    return (byte) words[step * WORDS];
  }

  public int relation(int step) {
    return (int) words[step * WORDS] >> RELATION_SHIFT;
  }

  public int left(int step) {
    return (int) (words[step * WORDS + 1] >> Integer.SIZE);
  }

  public int right(int step) {
    return (int) words[step * WORDS + 1];
  }

  public int result(int step) {
    return (int) leftNumber(step);
  }

  public long leftNumber(int step) {
    return words[step * WORDS + 2];
  }

  public long rightNumber(int step) {
    return words[step * WORDS + 3];
  }

  /** The machine's answer to {@link #KEEP}. */
  public void setChange(int value, long change) {
    if (change != 0) {
      changes.put(value, change);
    }
  }

  public boolean hasChanges() {
    return !changes.isEmpty();
  }

  /** What has to be added to a register that holds the value. */
  public long changeOf(int value) {
    return changes.get(value);
  }
}
