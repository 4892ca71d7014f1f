package io.jspex.internal.hwmodel.loops;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.ops.Loop;
import io.jspex.internal.hwmodel.ops.Mark;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.OpSink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A loop for tests of schemes. Its body works on a {@link Heap} of numbers, and is run again from
 * its start for each op, so keep it short. Each commit checks its loads against the serial order.
 */
public final class ScriptedLoop implements Loop {
  /** The code of every iteration. */
  public interface Body {
    void run(int iteration, Heap heap);
  }

  /**
   * What a body can do. Each access is one instruction, and its place among the ops is its site.
   */
  public interface Heap {
    long load(long address, int size);

    void store(long address, int size, long value);

    void compute(int instructions);

    void mark(Mark mark, long address, int size, long number);

    /** Ends the loop, as an exit or an exception does. */
    void exit();

    /** As I/O would. */
    void irrevocable();

    default long load(long address) {
      return load(address, Long.BYTES);
    }

    default void store(long address, long value) {
      store(address, Long.BYTES, value);
    }
  }

  /** Where the streams' values lie. */
  public static final long CARRIED = 0x8_0000;

  private record Step(Op op, int instructions, long address, int size, long bits, Mark mark) {}

  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  /** The committed bytes that are not zero. */
  public final Map<Long, Byte> memory = new TreeMap<>();

  /** The iterations that have been started, and those that have committed, in order. */
  public final List<Long> started = new ArrayList<>();

  public final List<Long> committed = new ArrayList<>();
  public int live;
  public int mostLive;
  public boolean mayExit;
  public int streams;

  private final long count;
  private final Body body;

  public ScriptedLoop(long count, Body body) {
    this.count = count;
    this.body = body;
  }

  /** A copy that has run serially; call it before this one runs. */
  public ScriptedLoop serially() {
    ScriptedLoop copy = new ScriptedLoop(count, body);
    copy.memory.putAll(memory);
    long number = 0;
    while (number < count && copy.runIrrevocably(number, null)) {
      number++;
    }
    return copy;
  }

  public long read(long address, int size) {
    return read(memory, address, size);
  }

  public void write(long address, int size, long value) {
    write(memory, address, size, value);
  }

  private static long read(Map<Long, Byte> bytes, long address, int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (bytes.getOrDefault(address + i, (byte) 0) & 0xFFL) << (8 * i);
    }
    return value;
  }

  private static void write(Map<Long, Byte> bytes, long address, int size, long value) {
    for (int i = 0; i < size; i++) {
      byte part = (byte) (value >>> (8 * i));
      bytes.compute(address + i, (key, old) -> part == 0 ? null : part);
    }
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public boolean mayExit() {
    return mayExit;
  }

  @Override
  public int streams() {
    return streams;
  }

  @Override
  public long carriedAddress(int stream) {
    return CARRIED + 8L * stream;
  }

  @Override
  public long carriedValue(int stream) {
    return read(carriedAddress(stream), 8);
  }

  @Override
  public Iteration start(long number) {
    started.add(number);
    mostLive = Math.max(mostLive, ++live);
    return new Scripted(number, false);
  }

  @Override
  public boolean runIrrevocably(long number, OpSink sink) {
    assertThat(number).as("the next to commit").isEqualTo(committed.size());
    Scripted run = new Scripted(number, true);
    Op op;
    do {
      op = run.next();
      Step step = run.step();
      if (sink != null) {
        sink.execute(step.instructions);
        if (op == Op.LOAD || op == Op.STORE) {
          sink.access(step.address, step.size, op == Op.STORE, run.site());
        }
      }
      if (op == Op.STORE) {
        write(step.address, step.size, step.bits);
      }
      run.retire();
    } while (op != Op.FINISH && op != Op.THROW);
    committed.add(number);
    return op == Op.FINISH;
  }

  private final class Scripted implements Iteration, Heap {
    private final long number;
    private final boolean isFinal;
    private final List<Step> steps = new ArrayList<>();
    private int position;
    private boolean loadIsOpen;
    private boolean ended;

    Scripted(long number, boolean isFinal) {
      this.number = number;
      this.isFinal = isFinal;
    }

    Step step() {
      assertThat(ended).as("an attempt is used after its end").isFalse();
      return steps.get(steps.size() - 1);
    }

    @Override
    public Op next() {
      if (loadIsOpen) {
        throw new AssertionError("a load was not performed");
      }
      position = 0;
      try {
        body.run((int) number, this);
        take(Op.FINISH, 1, 0, 0, 0, null);
        throw new AssertionError("an op after the last");
      } catch (Stop recordedOneMore) {
        loadIsOpen = step().op == Op.LOAD;
        return step().op;
      }
    }

    private long take(Op op, int instructions, long address, int size, long bits, Mark mark) {
      if (position == steps.size()) {
        steps.add(new Step(op, instructions, address, size, bits, mark));
        throw new Stop();
      }
      return steps.get(position++).bits;
    }

    @Override
    public long load(long address, int size) {
      return take(Op.LOAD, 1, address, size, 0, null);
    }

    @Override
    public void store(long address, int size, long value) {
      take(Op.STORE, 1, address, size, value & (-1L >>> (64 - 8 * size)), null);
    }

    @Override
    public void compute(int instructions) {
      take(Op.COMPUTE, instructions, 0, 0, 0, null);
    }

    @Override
    public void mark(Mark mark, long address, int size, long value) {
      take(Op.MARK, 0, address, size, value, mark);
    }

    @Override
    public Mark mark() {
      return step().mark;
    }

    @Override
    public void exit() {
      take(Op.THROW, 1, 0, 0, 0, null);
      throw new AssertionError("an op after the last");
    }

    @Override
    public void irrevocable() {
      if (!isFinal) {
        take(Op.IRREVOCABLE, 1, 0, 0, 0, null);
        throw new AssertionError("an op after the last");
      }
    }

    @Override
    public int instructions() {
      return step().instructions;
    }

    @Override
    public int site() {
      return steps.size();
    }

    @Override
    public long address() {
      return step().address;
    }

    @Override
    public long size() {
      return step().size;
    }

    @Override
    public void place(long address) {
      throw new AssertionError("scripts allocate nothing");
    }

    @Override
    public boolean isPrivate() {
      return false;
    }

    @Override
    public long bits() {
      return step().op == Op.LOAD ? read(step().address, step().size) : step().bits;
    }

    @Override
    public Object reference() {
      return null;
    }

    @Override
    public void retire() {
      if (step().op == Op.LOAD) {
        supply(bits(), null);
      }
    }

    @Override
    public void supply(long bits, Object reference) {
      Step load = step();
      steps.set(steps.size() - 1, new Step(Op.LOAD, 1, load.address, load.size, bits, null));
      loadIsOpen = false;
    }

    @Override
    public long faultAddress() {
      return 0;
    }

    @Override
    public String locationAt(long address) {
      return "@" + address;
    }

    @Override
    public StaleLoad validate() {
      assertThat(number).as("the next to commit").isEqualTo(committed.size());
      return apply(new HashMap<>(memory));
    }

    private StaleLoad apply(Map<Long, Byte> bytes) {
      for (int i = 0; i < steps.size() - 1; i++) {
        Step step = steps.get(i);
        if (step.op == Op.STORE) {
          write(bytes, step.address, step.size, step.bits);
        } else if (step.op == Op.LOAD && read(bytes, step.address, step.size) != step.bits) {
          return new StaleLoad(step.address, i + 1, locationAt(step.address));
        }
      }
      return null;
    }

    @Override
    public void commit() {
      assertThat(number).as("the next to commit").isEqualTo(committed.size());
      assertThat(apply(memory)).as("a stale load of iteration " + number).isNull();
      committed.add(number);
      abort();
    }

    @Override
    public void abort() {
      assertThat(ended).as("an attempt ends twice").isFalse();
      ended = true;
      live--;
    }
  }
}
