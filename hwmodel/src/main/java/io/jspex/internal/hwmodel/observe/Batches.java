package io.jspex.internal.hwmodel.observe;

import static io.jspex.internal.hwmodel.observe.Symbols.NONE;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.memory.AccessKind;
import java.util.List;

/**
 * Gives references to a leading sink at once, and to the others a batch at a time. Each of those
 * then has the host's caches to itself for a while, and several can run side by side. They count
 * only totals, so a batch leaves out sites, and values unless one of them needs those.
 */
final class Batches implements ReferenceSink {
  private static final int WORDS = 1 << 18;

  // A record is two words: one of these with a number above it, and an address.
  private static final int INSTRUCTIONS = 0;
  private static final int READ = 1;
  private static final int WRITE = 2;
  private static final int BRANCH_NOT_TAKEN = 3;
  private static final int BRANCH_TAKEN = 4;
  private static final int MISC = 5;
  private static final int FETCH = 6;
  private static final int INTRINSIC_STEP = 7;
  private static final int REFERENCE = 8;
  private static final int ALLOCATE = 9;
  private static final int SWITCH = 10;
  private static final int WAKE = 11;
  private static final int REGION = 12;
  private static final int TASK = 13;
  private static final int PREFETCH = 14;
  private static final int COPY_BACK = 15;
  private static final int INVALIDATE = 16;
  private static final int METHOD = 17;
  private static final int MARK_REMOTE = 18;
  private static final int VALUE = 19;

  // These have two more words.
  private static final int OPERAND = 20;
  private static final int LOCAL = 21;
  private static final int ZEROED = 22;
  private static final int COPIED = 23;
  private static final int SWITCH_THREAD = 24;

  private static final int TAG_MASK = 0xff;
  private static final int TRAITS_SHIFT = Byte.SIZE;

  private final ReferenceSink lead;
  final Crew crew;
  private final long[] records = new long[WORDS];
  private final ObjectArrayList<MethodCode> methods = new ObjectArrayList<>();
  private final boolean keepsValues;
  private int used;

  Batches(ReferenceSink lead, List<ReferenceSink> others, boolean keepsValues) {
    this.keepsValues = keepsValues;
    this.lead = lead;
    crew = new Crew(others.size(), index -> replay(others.get(index)));
  }

  private void add(int tag, int number, long address) {
    records[used] = (long) number << Integer.SIZE | (tag & 0xffff_ffffL);
    records[used + 1] = address;
    used += 2;
    if (used == WORDS) {
      flush();
    }
  }

  private void addValue(int tag, long first, long second, long third) {
    if (!keepsValues) {
      return;
    }
    if (used + 4 > WORDS) {
      flush();
    }
    records[used] = tag;
    records[used + 1] = first;
    records[used + 2] = second;
    records[used + 3] = third;
    used += 4;
    if (used == WORDS) {
      flush();
    }
  }

  void flush() {
    crew.runAll();
    used = 0;
    methods.clear();
  }

  private void replay(ReferenceSink sink) {
    long[] words = records;
    for (int at = 0, end = used; at < end; at += 2) {
      int tag = (int) words[at] & TAG_MASK;
      int number = (int) (words[at] >> Integer.SIZE);
      long address = words[at + 1];
      if (tag == INSTRUCTIONS) {
        sink.instructions(address, number, NONE);
      } else if (tag <= WRITE) {
        sink.access(
            tag == READ ? AccessKind.READ : AccessKind.WRITE, address, number, NONE, NONE, NONE);
      } else if (tag <= BRANCH_TAKEN) {
        sink.branch(address, (int) words[at] >>> TRAITS_SHIFT, tag == BRANCH_TAKEN, NONE, number);
      } else if (tag < OPERAND) {
        replayRare(sink, tag, number, address);
      } else {
        replayValue(sink, (int) words[at], address, words[at + 2], words[at + 3]);
        at += 2;
      }
    }
  }

  private static void replayValue(
      ReferenceSink sink, int tag, long first, long second, long third) {
    switch (tag & TAG_MASK) {
      case OPERAND -> sink.operand(tag >>> TRAITS_SHIFT, first, second);
      case LOCAL -> sink.local(first, second);
      case ZEROED -> sink.zeroed(first, second);
      case COPIED -> sink.copied(first, second, third);
      default -> sink.switchThread();
    }
  }

  private void replayRare(ReferenceSink sink, int tag, int number, long address) {
    switch (tag) {
      case MISC -> sink.access(AccessKind.MISC, address, number, NONE, NONE, NONE);
      case FETCH -> sink.fetch(address, number);
      case INTRINSIC_STEP -> sink.intrinsicStep(address, NONE);
      case VALUE -> sink.value(address);
      case REFERENCE -> sink.reference(address);
      case ALLOCATE -> sink.allocate(address, NONE, NONE);
      case SWITCH -> sink.switchTo(number);
      case WAKE -> sink.wake();
      case REGION -> sink.region(number);
      case TASK -> sink.task();
      case PREFETCH -> sink.prefetch(address, number, NONE);
      case MARK_REMOTE -> sink.markRemote(address, number);
      case COPY_BACK -> sink.copyBack(address, number);
      case INVALIDATE -> sink.invalidate(address, number);
      case METHOD -> sink.method(methods.get(number));
      default -> throw new IllegalStateException("unknown record " + tag);
    }
  }

  @Override
  public void switchTo(int core) {
    lead.switchTo(core);
    add(SWITCH, core, 0);
  }

  @Override
  public void wake() {
    lead.wake();
    add(WAKE, 0, 0);
  }

  @Override
  public void instructions(long address, int count, int site) {
    lead.instructions(address, count, site);
    add(INSTRUCTIONS, count, address);
  }

  @Override
  public void intrinsicStep(long address, int site) {
    lead.intrinsicStep(address, site);
    add(INTRINSIC_STEP, 0, address);
  }

  @Override
  public void method(MethodCode code) {
    lead.method(code);
    methods.add(code);
    add(METHOD, methods.size() - 1, 0);
  }

  @Override
  public void fetch(long address, int size) {
    lead.fetch(address, size);
    add(FETCH, size, address);
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    lead.access(kind, address, size, site, field, origin);
    add(kind == AccessKind.READ ? READ : kind == AccessKind.WRITE ? WRITE : MISC, size, address);
  }

  @Override
  public void value(long bits) {
    lead.value(bits);
    if (keepsValues) {
      add(VALUE, 0, bits);
    }
  }

  @Override
  public void reference(long target) {
    lead.reference(target);
    add(REFERENCE, 0, target);
  }

  @Override
  public void prefetch(long address, int bytes, int site) {
    lead.prefetch(address, bytes, site);
    add(PREFETCH, bytes, address);
  }

  @Override
  public void branch(long address, int traits, boolean taken, int site, int label) {
    lead.branch(address, traits, taken, site, label);
    add(traits << TRAITS_SHIFT | (taken ? BRANCH_TAKEN : BRANCH_NOT_TAKEN), label, address);
  }

  @Override
  public void allocate(long bytes, int site, int origin) {
    lead.allocate(bytes, site, origin);
    add(ALLOCATE, 0, bytes);
  }

  @Override
  public void region(int region) {
    lead.region(region);
    add(REGION, region, 0);
  }

  @Override
  public void task() {
    lead.task();
    add(TASK, 0, 0);
  }

  @Override
  public void copyBack(long address, int size) {
    lead.copyBack(address, size);
    add(COPY_BACK, size, address);
  }

  @Override
  public void invalidate(long address, int size) {
    lead.invalidate(address, size);
    add(INVALIDATE, size, address);
  }

  @Override
  public void markRemote(long address, int bytes) {
    lead.markRemote(address, bytes);
    add(MARK_REMOTE, bytes, address);
  }

  @Override
  public void operand(int kind, long instruction, long register) {
    lead.operand(kind, instruction, register);
    addValue(kind << TRAITS_SHIFT | OPERAND, instruction, register, 0);
  }

  @Override
  public void local(long instruction, long bits) {
    lead.local(instruction, bits);
    addValue(LOCAL, instruction, bits, 0);
  }

  @Override
  public void zeroed(long address, long bytes) {
    lead.zeroed(address, bytes);
    addValue(ZEROED, address, bytes, 0);
  }

  @Override
  public void copied(long from, long to, long bytes) {
    lead.copied(from, to, bytes);
    addValue(COPIED, from, to, bytes);
  }

  @Override
  public void switchThread() {
    lead.switchThread();
    addValue(SWITCH_THREAD, 0, 0, 0);
  }
}
