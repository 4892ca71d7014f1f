package io.jspex.internal.hwmodel.wrongpath;

import java.util.Arrays;

/**
 * The ops that followed one mispredicted branch, in program order: runs of instructions, each
 * followed by the access of its last instruction, if that has one. One object is filled again for
 * every path, so nobody may keep it.
 *
 * <p>A path does not depend on the caches: every load has its value. Each access says which of the
 * path's earlier loads its address came from, so that a model can drop it if one of those missed.
 */
public final class WrongPath {
  public static final int INSTRUCTIONS = 0;
  public static final int READ = 1;
  public static final int WRITE = 2;

  /** The mispredicted branch's line, which all effects of the path are charged to. */
  public int site;

  public Stop stop = Stop.DEPTH;

  /** The conditional branches on the path, which are all unresolved. */
  public int branches;

  /** Accesses that are left out, because their objects have no address yet. */
  public int unplaced;

  private int size;
  private int instructions;
  private byte[] kinds = new byte[64];
  private long[] addresses = new long[64];
  private int[] lengths = new int[64];
  private int[] places = new int[64];
  private long[] needs = new long[64];
  private long[] gives = new long[64];

  public void clear(int branchSite) {
    site = branchSite;
    stop = Stop.DEPTH;
    branches = 0;
    unplaced = 0;
    size = 0;
    instructions = 0;
  }

  public void addInstructions(long address, int count) {
    add(INSTRUCTIONS, address, count, instructions, 0, 0);
    instructions += count;
  }

  /**
   * Adds a load by the latest instruction.
   *
   * @param needed the bits of the loads that its address came from
   * @param bit its own bit; the late loads of a long path share one
   */
  public void addRead(long address, int bytes, long needed, long bit) {
    add(READ, address, bytes, instructions - 1, needed, bit);
  }

  public void addWrite(long address, int bytes, long needed) {
    add(WRITE, address, bytes, instructions - 1, needed, 0);
  }

  private void add(int kind, long address, int length, int place, long needed, long bit) {
    if (size == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * size);
      addresses = Arrays.copyOf(addresses, 2 * size);
      lengths = Arrays.copyOf(lengths, 2 * size);
      places = Arrays.copyOf(places, 2 * size);
      needs = Arrays.copyOf(needs, 2 * size);
      gives = Arrays.copyOf(gives, 2 * size);
    }
    kinds[size] = (byte) kind;
    addresses[size] = address;
    lengths[size] = length;
    places[size] = place;
    needs[size] = needed;
    gives[size++] = bit;
  }

  /** The number of ops. */
  public int size() {
    return size;
  }

  public int instructions() {
    return instructions;
  }

  public int kind(int op) {
    return kinds[op];
  }

  public long address(int op) {
    return addresses[op];
  }

  /** The instructions of a run, or the bytes of an access. */
  public int length(int op) {
    return lengths[op];
  }

  /** How many of the path's instructions come before the op's own. */
  public int place(int op) {
    return places[op];
  }

  /** The bits of the earlier loads that an access's address came from. */
  public long needs(int op) {
    return needs[op];
  }

  /** A load's own bit; zero for other ops. */
  public long gives(int op) {
    return gives[op];
  }
}
