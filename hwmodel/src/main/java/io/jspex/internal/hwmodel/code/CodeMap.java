package io.jspex.internal.hwmodel.code;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectArrayList;

/**
 * The methods that have been described, by address. Instructions and basic blocks are numbered from
 * 0 in the order of description. A block starts at a method's start, at a join, and after each
 * control instruction, calls included.
 */
public final class CodeMap {
  /** In place of an instruction, a block or an address. */
  public static final int NONE = -1;

  public static final int INSTRUCTION_BYTES = 4;

  // Methods, in order of address.
  private final LongArrayList starts = new LongArrayList();
  private final IntArrayList firsts = new IntArrayList();
  private final IntArrayList lengths = new IntArrayList();

  // Instructions.
  private final ByteArrayList opcodes = new ByteArrayList();
  private final IntArrayList blockOf = new IntArrayList();

  // Blocks.
  private final LongArrayList addresses = new LongArrayList();
  private final IntArrayList leaders = new IntArrayList();
  private final LongArrayList targets = new LongArrayList();
  private final ObjectArrayList<String> methods = new ObjectArrayList<>();

  // The method that was found last.
  private long start;
  private long end;
  private int first;

  private long failedLookups;

  /** Adds a method; {@code jumps} holds the place of each instruction's target, or -1. */
  public void add(long address, String name, byte[] code, int[] jumps, boolean[] joins) {
    int place = methodAt(address) + 1;
    if (code.length == 0 || (place > 0 && starts.get(place - 1) == address)) {
      return;
    }
    starts.insert(place, address);
    firsts.insert(place, opcodes.size());
    lengths.insert(place, code.length);
    for (int i = 0; i < code.length; i++) {
      if (i == 0 || joins[i] || Opcodes.endsBlock(code[i - 1] & 0xff)) {
        addresses.add(address + (long) i * INSTRUCTION_BYTES);
        leaders.add(opcodes.size());
        targets.add(NONE);
        methods.add(name);
      }
      if (jumps[i] >= 0) {
        targets.set(blocks() - 1, address + (long) jumps[i] * INSTRUCTION_BYTES);
      }
      opcodes.add(code[i]);
      blockOf.add(blocks() - 1);
    }
  }

  /** The last method that starts at or before the address, or -1. */
  private int methodAt(long address) {
    int low = 0;
    for (int high = starts.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (starts.get(middle) <= address) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** The first of {@code count} instructions in a row; NONE unless one method holds them all. */
  public int find(long address, int count) {
    if (address < start || address >= end) {
      int method = methodAt(address);
      if (method < 0) {
        return NONE;
      }
      start = starts.get(method);
      end = start + (long) lengths.get(method) * INSTRUCTION_BYTES;
      first = firsts.get(method);
    }
    boolean inside = address < end && (long) count * INSTRUCTION_BYTES <= end - address;
    return inside ? first + (int) ((address - start) / INSTRUCTION_BYTES) : NONE;
  }

  /** As {@link #find}, for a model whose figures are wrong without the answer. */
  public int require(long address, int count) {
    int instruction = find(address, count);
    failedLookups += instruction == NONE ? 1 : 0;
    return instruction;
  }

  /** Whether every call of {@link #require} has found its instructions. */
  public boolean wasComplete() {
    return failedLookups == 0;
  }

  public int instructions() {
    return opcodes.size();
  }

  public int opcode(int instruction) {
    return opcodes.get(instruction) & 0xff;
  }

  public int blockOf(int instruction) {
    return blockOf.get(instruction);
  }

  /** The block that holds an address, or NONE. */
  public int blockAt(long address) {
    int instruction = find(address, 1);
    return instruction == NONE ? NONE : blockOf(instruction);
  }

  /** Whether the address is that of a method's first instruction. */
  public boolean startsMethod(long address) {
    return find(address, 1) != NONE && address == start;
  }

  public int blocks() {
    return leaders.size();
  }

  public long address(int block) {
    return addresses.get(block);
  }

  /** The block's first instruction. */
  public int leader(int block) {
    return leaders.get(block);
  }

  /** In instructions. */
  public int length(int block) {
    return (block + 1 < blocks() ? leader(block + 1) : instructions()) - leader(block);
  }

  public int closingOpcode(int block) {
    return opcode(leader(block) + length(block) - 1);
  }

  /** The address to which the block's closing branch or {@code goto} leads, or NONE. */
  public long target(int block) {
    return targets.get(block);
  }

  String method(int block) {
    return methods.get(block);
  }
}
