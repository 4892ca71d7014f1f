package io.jspex.internal.runtime.observe;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.Treatment;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What a {@link Translator} adds for machines that work with values: where each access is in the
 * code, stores to locals, the zeros of new objects, and changes of thread.
 */
final class ValueReports {
  private static final int WORD = 4;

  private final ReferenceSink sink;
  private final Names names;

  /** The thread that each core ran last. */
  private final int[] threads;

  private int threadsSeen;

  /** For each probe its instruction and its register; zeros until it has run. */
  private long[] byProbe = new long[1 << 12];

  /** The start and the end of each run of words that hold a class's observed fields. */
  private final ClassValue<int[]> fieldRanges =
      new ClassValue<>() {
        @Override
        protected int[] computeValue(Class<?> type) {
          return rangesOf(type);
        }
      };

  ValueReports(ReferenceSink sink, Names names, int cores) {
    this.sink = sink;
    this.names = names;
    threads = new int[cores];
  }

  /** Before a thread's records are translated on a core. */
  void resume(ThreadStream stream, int core) {
    if (stream.turn == 0 || threads[core] != stream.turn || stream.turnCore != core) {
      stream.turn = ++threadsSeen;
      stream.turnCore = core;
      threads[core] = stream.turn;
      sink.switchThread();
    }
  }

  /** Announces an access, by its probe's kind. */
  void access(int probe, int kind) {
    int operand =
        kind == Probe.FIELD
            ? Operand.FIELD
            : kind == Probe.ELEMENT ? Operand.ELEMENT : Operand.STATIC_FIELD;
    long instruction = instructionOf(probe);
    sink.operand(operand, instruction, byProbe[2 * probe + 1]);
  }

  void local(int probe, long bits) {
    sink.local(instructionOf(probe), bits);
  }

  long instructionOf(int probe) {
    if (2 * probe >= byProbe.length) {
      byProbe = Arrays.copyOf(byProbe, 4 * probe);
    }
    if (byProbe[2 * probe] == Operand.NO_INSTRUCTION) {
      locate((Probe) names.guest.code.site(probe));
    }
    return byProbe[2 * probe];
  }

  private void locate(Probe probe) {
    if (probe.code == null) {
      return;
    }
    long method = names.code.addressOf(probe.code);
    byProbe[2 * probe.id()] = method + (long) probe.place * ReferenceSink.INSTRUCTION_BYTES;
    if (probe.producer != Probe.NO_PRODUCER) {
      // A parameter's name is odd, and so is no instruction's.
      long place = probe.producer >= 0 ? probe.producer : -1 - probe.producer;
      byProbe[2 * probe.id() + 1] =
          method + place * ReferenceSink.INSTRUCTION_BYTES + (probe.producer >= 0 ? 0 : 1);
    }
  }

  /** For a new object, none of whose stores has been translated. Headers and padding are left. */
  void zero(Object object, long address) {
    ValueType elements = ValueType.ofElements(object);
    if (elements != null) {
      long bytes = ((long) RawHeap.length(object) * elements.bytes + WORD - 1) & -WORD;
      if (bytes > 0) {
        sink.zeroed(address + Layouts.ARRAY_HEADER_BYTES, bytes);
      }
      return;
    }
    int[] ranges = fieldRanges.get(object.getClass());
    for (int i = 0; i < ranges.length; i += 2) {
      sink.zeroed(address + ranges[i], ranges[i + 1] - ranges[i]);
    }
  }

  private int[] rangesOf(Class<?> type) {
    BitSet observed = new BitSet();
    BitSet hidden = new BitSet();
    ObjectArrayList<FieldSlot> fields = names.guest.layouts.of(type).instanceFields();
    for (int i = 0; i < fields.size(); i++) {
      FieldSlot field = fields.get(i);
      (isObserved(field.declaring()) ? observed : hidden)
          .set(field.offset() / WORD, (field.offset() + field.type().bytes + WORD - 1) / WORD);
    }
    observed.andNot(hidden);
    IntArrayList ranges = new IntArrayList();
    for (int start = observed.nextSetBit(0); start >= 0; ) {
      int end = observed.nextClearBit(start);
      ranges.add(start * WORD, end * WORD);
      start = observed.nextSetBit(end);
    }
    return ranges.toArray();
  }

  /** Otherwise its constructor's stores are not seen, so its fields must not pass for zeros. */
  private boolean isObserved(Class<?> type) {
    ClassRecord record = names.guest.code.recordOf(type);
    boolean observed = record != null;
    for (int i = 0; record != null && i < record.methods().size(); i++) {
      ClassRecord.Method method = record.methods().get(i);
      observed &= method.treatment() == Treatment.MODELLED || !method.name().equals("<init>");
    }
    return observed;
  }
}
