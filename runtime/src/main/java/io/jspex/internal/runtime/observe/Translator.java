package io.jspex.internal.runtime.observe;

import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.heap.AddressTable;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.Placement;
import io.jspex.internal.runtime.heap.RawHeap;
import org.jspecify.annotations.Nullable;

/**
 * Turns one thread's records into references. It runs on the model thread, some time after the
 * fact, so this is where objects get their addresses and where an access that must have thrown (a
 * null reference, an index out of bounds) is dropped.
 */
final class Translator {
  private static final int PROBE_MASK = (1 << JspexProbes.PROBE_BITS) - 1;

  final ReferenceSink sink;
  final Names names;

  private final ObservedMachine machine;
  private final CodeRegistry code;
  private final AddressTable addresses;
  private final int firstProbe;
  private final boolean chargesCallers;
  private final boolean recording;
  private final boolean labelsBranches;

  private int core;
  private boolean sawRegion;

  /** The sink is the machine itself, or a recorder in front of it. */
  Translator(
      ObservedMachine machine,
      ReferenceSink sink,
      Names names,
      int firstProbe,
      boolean chargesCallers) {
    this.machine = machine;
    this.sink = sink;
    this.names = names;
    this.firstProbe = firstProbe;
    this.chargesCallers = chargesCallers;
    code = names.guest.code;
    addresses = names.guest.addresses;
    recording = sink != machine;
    labelsBranches = recording || machine.wantsBranchLabels();
  }

  boolean sawRegion() {
    return sawRegion;
  }

  int core() {
    return core;
  }

  void switchTo(int next) {
    if (next != core) {
      core = next;
      sink.switchTo(next);
    }
  }

  /** Translates readable records until they, or the core's time, run out. */
  void translate(ThreadStream stream, long deadline) {
    long[] records = stream.chunk.records;
    @Nullable Object[] subjects = stream.chunk.subjects;
    Site[] probes = code.sites();
    int position = stream.position;
    int end = stream.end;
    while (position < end && machine.now() < deadline) {
      long record = records[position];
      int id = (int) record & PROBE_MASK;
      if (id > firstProbe) {
        Probe probe = (Probe) probes[id - firstProbe];
        for (Run run = probe.runs; run != null; run = run.next) {
          execute(stream, run);
        }
        if (probe.kind != Probe.BLOCK && (machine.wantsReferences() || recording)) {
          perform(stream, probe, subjects[position], record >> JspexProbes.PROBE_BITS);
        } else if (probe.kind >= Probe.NEW) {
          stream.passOver();
        }
      } else {
        special(stream, id, subjects[position], record >> JspexProbes.PROBE_BITS);
      }
      position++;
    }
    stream.position = position;
  }

  private void execute(ThreadStream stream, Run run) {
    if (run.address == 0) {
      names.resolve(run);
      run.branchLabel = labelsBranches && run.ending == Run.BRANCH ? names.branchLabel(run) : 0;
    }
    if (stream.branchAddress != 0) {
      resolveBranch(stream, run.address);
    }
    int line = run.lineSymbol;
    if (run.application) {
      followFrames(stream.callers, run);
    } else if (chargesCallers && stream.callers.line != Symbols.NONE) {
      line = stream.callers.line;
    }
    if (run.count > 0) {
      sink.instructions(run.address, run.count, line);
    }
    stream.lastRun = run.address;
    if (run.ending == Run.BRANCH) {
      stream.branchAddress = run.address + (run.count - 1L) * ReferenceSink.INSTRUCTION_BYTES;
      stream.branchTarget =
          run.method() + (long) run.branchTarget * ReferenceSink.INSTRUCTION_BYTES;
      stream.branchTraits = run.branchTraits;
      stream.branchLabel = run.branchLabel;
      stream.branchSite = line;
    }
  }

  /** A branch has no hook: the next run shows which way it went. */
  private void resolveBranch(ThreadStream stream, long next) {
    long branch = stream.branchAddress;
    stream.branchAddress = 0;
    boolean taken = next == stream.branchTarget;
    // If neither, what followed it threw before its first hook.
    if (taken || next == branch + ReferenceSink.INSTRUCTION_BYTES) {
      sink.branch(branch, stream.branchTraits, taken, stream.branchSite, stream.branchLabel);
    }
  }

  private static void followFrames(CallerStack callers, Run run) {
    if (run.entersMethod) {
      callers.enter(run.method());
    } else if (run.entersHandler) {
      callers.unwindTo(run.method());
    }
    if (run.ending == Run.CALL) {
      callers.line = run.lineSymbol;
    } else if (run.ending == Run.RETURN) {
      callers.leave(run.method());
    }
  }

  private void perform(ThreadStream stream, Probe probe, @Nullable Object subject, long number) {
    if (probe.lineSymbol == Symbols.NONE) {
      probe.lineSymbol = names.line(probe.owner, probe.method, probe.line);
    }
    boolean forCaller = chargesCallers && !probe.application && stream.callers.line != Symbols.NONE;
    int line = forCaller ? stream.callers.line : probe.lineSymbol;
    stream.valueBytes = 0;
    if (probe.kind > Probe.ELEMENT) {
      performRare(stream, probe, subject, number, line);
    } else if (subject == null) {
      return;
    } else if (probe.kind == Probe.ELEMENT) {
      if (number >= 0 && number < RawHeap.length(subject)) {
        Placement array = placementOf(stream, subject);
        long address = array.address + Layouts.ARRAY_HEADER_BYTES + number * probe.bytes;
        sink.access(probe.access, address, probe.bytes, line, array.name, array.origin);
        stream.valueBytes = probe.bytes;
      }
    } else if (probe.fieldSymbol != Symbols.NONE || names.resolveField(probe, subject)) {
      long address = probe.staticAddress;
      int origin = Symbols.NONE;
      if (address == 0) {
        Placement object = placementOf(stream, subject);
        address = object.address + probe.offset;
        origin = object.origin;
      }
      sink.access(probe.access, address, probe.bytes, line, probe.fieldSymbol, origin);
      stream.valueBytes = probe.bytes;
    }
  }

  private void performRare(
      ThreadStream stream, Probe probe, @Nullable Object subject, long number, int line) {
    if (probe.kind == Probe.NEW) {
      stream.pendingObjects.push(probe.id(), line);
    } else if (probe.kind == Probe.INTRINSIC && probe.described != null) {
      stream.addArgument(subject, number);
      stream.intrinsics(this).call(probe.described, line);
      stream.clearArguments();
    } else if (subject == null) {
      return;
    } else if (probe.described != null) {
      stream.intrinsics(this).result(probe, probe.described, subject, line);
    } else if (probe.kind == Probe.CONSTRUCTED) {
      Placement touched = addresses.find(subject);
      if (touched == null || touched.origin == Symbols.NONE) {
        allocate(subject, touched, probe, line);
      }
      stream.pendingObjects.pop();
    } else {
      allocate(subject, probe, line);
      allocateRows(subject, probe, line, probe.dimensions - 1);
    }
  }

  private void allocateRows(Object array, Probe probe, int line, int depth) {
    if (depth > 0 && array instanceof Object[] rows) {
      for (Object row : rows) {
        // By now the program may have put another row there.
        if (row != null && addresses.find(row) == null) {
          allocate(row, probe, line);
          allocateRows(row, probe, line, depth - 1);
        }
      }
    }
  }

  /** Another thread's use of the object may have been translated first, and have placed it. */
  Placement allocate(Object object, Probe probe, int line) {
    return allocate(object, addresses.find(object), probe, line);
  }

  private Placement allocate(Object object, @Nullable Placement known, Probe probe, int line) {
    names.nameOrigin(probe, object.getClass(), line);
    long bytes = probe.bytes != 0 ? probe.bytes : names.guest.layouts.sizeOf(object);

    Placement placement = known;
    if (placement == null) {
      placement = addresses.add(object, names.space.allocate(core, bytes));
    }
    placement.origin = probe.origin;
    placement.name = probe.arrayName;
    sink.allocate(bytes, line, placement.origin);
    return placement;
  }

  Placement placementOf(ThreadStream stream, Object object) {
    Placement placement = addresses.find(object);
    return placement != null ? placement : placeUnknown(stream, object);
  }

  private Placement placeUnknown(ThreadStream stream, Object object) {
    PendingObjects pending = stream.pendingObjects;
    if (!pending.isEmpty()) {
      Probe allocation = (Probe) code.site(pending.probe());
      if (names.isInstanceMadeBy(object, allocation)) {
        return allocate(object, null, allocation, pending.line());
      }
    }
    return names.placeOld(object);
  }

  private void special(ThreadStream stream, int id, @Nullable Object subject, long number) {
    switch (id) {
      case JspexProbes.ARGUMENT -> stream.addArgument(subject, number);
      case JspexProbes.VALUE -> {
        long high = stream.arguments > 0 ? stream.numbers[0] << Integer.SIZE : 0;
        value(stream, high | (number & 0xFFFF_FFFFL));
      }
      case JspexProbes.REFERENCE_VALUE ->
          value(stream, subject == null ? 0 : placementOf(stream, subject).address);
      case JspexProbes.REGION -> {
        stream.region = subject == null ? Symbols.NONE : names.region((String) subject);
        sawRegion |= subject != null;
        sink.region(stream.region);
      }
      case JspexProbes.TASK -> sink.task();
      // A probe of an earlier attach, in a method that has been running since.
      default -> stream.clearArguments();
    }
  }

  private void value(ThreadStream stream, long bits) {
    if (stream.valueBytes > 0) {
      sink.value(bits & (-1L >>> (Long.SIZE - stream.valueBytes * Byte.SIZE)));
    }
    stream.valueBytes = 0;
    stream.clearArguments();
  }
}
