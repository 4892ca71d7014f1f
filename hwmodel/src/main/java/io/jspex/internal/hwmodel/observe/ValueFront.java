package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.ValueRules;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.value.ShadowMemory;
import io.jspex.internal.hwmodel.value.ValueHost;
import io.jspex.internal.hwmodel.value.ValueModel;
import io.jspex.internal.hwmodel.value.correlation.AddressCorrelation;
import io.jspex.internal.hwmodel.value.operands.OperandPrefetch;
import io.jspex.internal.hwmodel.value.traces.TraceSpeculation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a machine that has a {@link ValueModel}. It holds each access back until its
 * value has come, and tells the model what each event cost the blocking core.
 */
final class ValueFront extends Relay implements ValueHost {
  /** A core's latest access, and its place in the code. */
  private static final class Stream {
    final Operand operand = new Operand();

    /** Another core may run between an access and its value. */
    boolean awaitsValue;

    long instructions;

    /** The latest bytecodes to have run in a row. Their accesses may be still to come. */
    long start;

    long end;
  }

  private final ObservedMachine machine;
  private final Stream[] streams;
  private final Counter stalls;
  private final ValueModel model;
  private final @Nullable ShadowMemory memory;
  private final @Nullable TraceSpeculation wantsMethods;
  private Stream stream;
  private int core;

  ValueFront(ObservedMachine machine) {
    super(List.of(machine));
    this.machine = machine;
    streams = new Stream[machine.cores()];
    Arrays.setAll(streams, unused -> new Stream());
    stream = streams[0];
    Settings settings = machine.settings;
    Counters counters = machine.counters;
    stalls = counters.siteCounter("stall_cycles");
    model =
        switch (settings.choice(ValueRules.MODEL)) {
          case "operand-prefetch" -> new OperandPrefetch(settings, counters, this);
          case "trace-speculation" -> new TraceSpeculation(settings, counters, this);
          default -> new AddressCorrelation(settings, counters, this, machine.memory.hierarchy);
        };
    memory = model.memory();
    wantsMethods = model instanceof TraceSpeculation traces ? traces : null;
  }

  @Override
  public void switchTo(int id) {
    core = id % streams.length;
    stream = streams[core];
    machine.switchTo(id);
    model.switchTo(core);
  }

  @Override
  public void switchThread() {
    release();
    stream.start = stream.end;
    model.switchThread();
  }

  @Override
  public void method(MethodCode code) {
    machine.method(code);
    if (wantsMethods != null) {
      wantsMethods.describe(code.address(), code.opcodes(), code.targets(), code.locals());
    }
  }

  @Override
  public void instructions(long address, int count, int site) {
    release();
    long unstalled = machine.now() + count;
    machine.instructions(address, count, site);
    stream.instructions += count;
    stream.start = address == stream.end ? stream.start : address;
    stream.end = address + (long) count * INSTRUCTION_BYTES;
    model.run(address, count, site, since(unstalled));
  }

  @Override
  public void intrinsicStep(long address, int site) {
    release();
    long unstalled = machine.now() + 1;
    machine.intrinsicStep(address, site);
    stream.instructions++;
    model.intrinsicStep(since(unstalled));
  }

  @Override
  public void branch(long address, int traits, boolean taken, int site, int label) {
    release();
    long before = machine.now();
    machine.branch(address, traits, taken, site, label);
    model.branch(address, since(before));
  }

  /** The object that is an access's value may be seen to be new just before that value. */
  @Override
  public void allocate(long bytes, int site, int origin) {
    long before = machine.now();
    machine.allocate(bytes, site, origin);
    model.waited(since(before));
  }

  private int since(long time) {
    return (int) (machine.now() - time);
  }

  @Override
  public void operand(int kind, long instruction, long register) {
    release();
    Operand operand = stream.operand;
    operand.kind = kind;
    operand.instruction = instruction;
    operand.register = register;
    boolean inRun = instruction >= stream.start && instruction < stream.end;
    long later = inRun ? (stream.end - instruction) / INSTRUCTION_BYTES - 1 : 0;
    operand.position = stream.instructions - later;
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    release();
    Operand operand = stream.operand;
    operand.access = kind;
    operand.address = address;
    operand.size = size;
    operand.site = site;
    operand.field = field;
    operand.origin = origin;
    operand.hasValue = false;
    stream.awaitsValue = true;
    if (operand.kind >= Operand.INTRINSIC || (address & 7) + size > Long.BYTES) {
      release();
    }
  }

  @Override
  public void value(long bits) {
    complete(bits, false);
  }

  @Override
  public void reference(long target) {
    complete(target, true);
  }

  private void complete(long bits, boolean isReference) {
    if (stream.awaitsValue) {
      Operand operand = stream.operand;
      operand.hasValue = true;
      operand.bits = bits;
      operand.isReference = isReference;
      release();
    }
  }

  private void release() {
    if (stream.awaitsValue) {
      stream.awaitsValue = false;
      model.access(stream.operand);
    }
  }

  @Override
  public void local(long instruction, long bits) {
    release();
    model.local(instruction, bits);
  }

  @Override
  public void zeroed(long address, long bytes) {
    if (memory != null) {
      memory.zero(address, bytes);
    }
  }

  @Override
  public void copied(long from, long to, long bytes) {
    release();
    if (memory != null) {
      memory.copy(from, to, bytes);
    }
  }

  @Override
  public void region(int region) {
    if (region != machine.currentRegion()) {
      model.drain();
    }
    boolean wasCountingAll = !machine.sawRegion();
    machine.region(region);
    if (wasCountingAll && machine.sawRegion()) {
      model.reset();
    }
  }

  /** Before the machine's own run ends. */
  void drainAll() {
    int last = core;
    // First, since a switch counts the cycles so far, of which draining may take some back.
    release();
    model.drain();
    for (int id = 0; id < streams.length; id++) {
      if (streams[id].instructions > 0 || streams[id].awaitsValue) {
        switchTo(id);
        release();
        model.drain();
      }
    }
    switchTo(last);
  }

  /** After it has. */
  void finish() {
    model.finish(machine.parts.figures, machine.parts.notes);
    if (memory != null) {
      memory.addNotes(machine.parts.notes);
    }
  }

  @Override
  public long now() {
    return machine.now();
  }

  @Override
  public long instructions() {
    return stream.instructions;
  }

  @Override
  public boolean isModelling() {
    return machine.wantsReferences();
  }

  @Override
  public boolean isCounting() {
    return machine.memory.hierarchy.context.counting;
  }

  @Override
  public int perform(Operand operand) {
    long before = machine.now();
    machine.access(
        operand.access, operand.address, operand.size, operand.site, operand.field, operand.origin);
    if (operand.hasValue && operand.isReference) {
      machine.reference(operand.bits);
    }
    return since(before);
  }

  @Override
  public void stall(long cycles) {
    stalls.add(cycles);
    machine.moveClock(cycles);
  }

  @Override
  public void overlap(long cycles) {
    machine.moveClock(-cycles);
  }
}
