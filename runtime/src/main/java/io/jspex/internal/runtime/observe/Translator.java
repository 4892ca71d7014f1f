package io.jspex.internal.runtime.observe;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Panel;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.heap.AddressTable;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Placement;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.wrongpath.PathCheck;
import java.util.Objects;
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
  final PathCheck.Tally checked = new PathCheck.Tally();
  final boolean pathsPlaceObjects;

  /** Null unless a machine or the trace works with values. */
  final @Nullable ValueReports values;

  private final ObservedMachine machine;
  private final CodeRegistry code;
  private final AddressTable addresses;
  private final int firstProbe;
  private final Plans plans;

  private final boolean alwaysWantsReferences;
  final boolean checksPaths;

  private int core;
  private boolean sawRegion;

  /** The sink is the panel's own, or a recorder in front of it. */
  Translator(Panel panel, ReferenceSink sink, Names names, int firstProbe, Settings settings) {
    machine = panel.lead();
    this.sink = sink;
    this.names = names;
    this.firstProbe = firstProbe;

    code = names.guest.code;
    addresses = names.guest.addresses;
    boolean recording = sink != panel.sink();
    plans =
        new Plans(
            names,
            settings.choice("observe.jdk").equals("caller"),
            recording || panel.wantsBranchLabels(),
            MethodCode.isWanted(settings) ? sink : null);
    pathsPlaceObjects = settings.flag("wrongpath.places_objects");
    checksPaths = settings.integer("wrongpath.check") > 0;
    values =
        ValueDetail.ofRun(settings).operands()
            ? new ValueReports(sink, names, machine.cores())
            : null;
    alwaysWantsReferences =
        recording || checksPaths || values != null || CacheShapes.followsReferences(settings);
  }

  boolean sawRegion() {
    return sawRegion;
  }

  boolean wantsReferences() {
    return alwaysWantsReferences || machine.wantsReferences();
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

  /** Translates some of the readable records, stopping early if the core's time runs out. */
  void translate(ThreadStream stream, long deadline) {
    if (values != null) {
      values.resume(stream, core);
    }
    long[] records = stream.chunk.records;
    @Nullable Object[] subjects = stream.chunk.subjects;

    int position = stream.position;
    if (position >= stream.lookedUpTo) {
      stream.lookedUpTo = Math.min(stream.end, position + AddressTable.LOOK_AHEAD);
      addresses.lookAhead(subjects, position, stream.lookedUpTo);
    }
    int end = stream.lookedUpTo;
    for (; position < end && machine.now() < deadline; position++) {
      long record = records[position];
      int id = ((int) record & PROBE_MASK) - firstProbe;
      long number = record >> JspexProbes.PROBE_BITS;
      if (id <= 0) {
        special(stream, id + firstProbe, subjects[position], number);
        continue;
      }
      int plan = plans.of(id);
      for (int run = Plans.firstRun(plan), left = plans.runs(plan); left > 0; left--) {
        execute(stream, run);
        run = Plans.nextRun(run);
      }
      int kind = plans.kind(plan);
      if (kind == Probe.BLOCK) {
        continue;
      }
      if (!wantsReferences()) {
        stream.passOver();
      } else if (kind <= Probe.ELEMENT) {
        access(stream, id, plan, subjects[position], number);
      } else if (kind >= Probe.LOCAL) {
        local(stream, id, kind, subjects[position], number);
      } else {
        performRare(
            stream, (Probe) code.site(id), subjects[position], number, charged(stream, plan));
      }
    }
    stream.position = position;
  }

  private void execute(ThreadStream stream, int run) {
    long address = plans.address(run);
    if (stream.branchRun != Plans.NONE) {
      resolveBranch(stream, address);
    }
    if (plans.changesFrames(run)) {
      followFrames(stream.callers, run);
    }
    int line = charged(stream, run);
    int count = plans.count(run);
    if (count > 0) {
      sink.instructions(address, count, line);
    }
    if (checksPaths) {
      stream.paths(this).check.instructions(address, count);
    }
    stream.lastRun = address;
    stream.lastSite = line;
    if (plans.ending(run) == Run.BRANCH) {
      stream.branchRun = run;
      stream.branchSite = line;
    }
  }

  /** The line that a probe's or a run's work is counted under. */
  private int charged(ThreadStream stream, int plan) {
    int caller = stream.callers.line;
    return plans.worksForCaller(plan) && caller != Symbols.NONE ? caller : plans.line(plan);
  }

  /** A branch has no hook: the next run shows which way it went. */
  private void resolveBranch(ThreadStream stream, long next) {
    int run = stream.branchRun;
    boolean taken = next == plans.branchTarget(run);
    // If neither, what followed it threw before its first hook.
    if (taken || next == endOf(run)) {
      resolveBranch(stream, taken);
    }
    stream.branchRun = Plans.NONE;
  }

  void resolveBranch(ThreadStream stream, boolean taken) {
    int run = stream.branchRun;
    stream.branchRun = Plans.NONE;
    if (run != Plans.NONE) {
      long branch = endOf(run) - ReferenceSink.INSTRUCTION_BYTES;
      sink.branch(branch, plans.traits(run), taken, stream.branchSite, plans.label(run));
    }
  }

  private long endOf(int run) {
    return plans.address(run) + (long) plans.count(run) * ReferenceSink.INSTRUCTION_BYTES;
  }

  private void followFrames(CallerStack callers, int run) {
    if (plans.entersMethod(run)) {
      callers.enter(plans.method(run));
    } else if (plans.entersHandler(run)) {
      callers.unwindTo(plans.method(run));
    }
    if (plans.ending(run) == Run.CALL) {
      callers.line = plans.line(run);
    } else if (plans.ending(run) == Run.RETURN) {
      callers.leave(plans.method(run));
    }
  }

  private void access(ThreadStream stream, int id, int plan, @Nullable Object subject, long index) {
    stream.valueBytes = 0;
    int kind = plans.kind(plan);
    if (subject == null
        || (kind == Probe.ELEMENT
            ? index < 0 || index >= RawHeap.length(subject)
            : plans.field(plan) == Symbols.NONE && !plans.resolveField(id, subject))) {
      return;
    }
    int bytes = plans.bytes(plan);
    int field = plans.field(plan);
    int origin = Symbols.NONE;
    long address = plans.offset(plan);
    if (kind != Probe.STATIC_FIELD) {
      Placement placement = placementOf(stream, subject);
      origin = placement.origin;
      address += placement.address;
      if (kind == Probe.ELEMENT) {
        address += index * bytes;
        field = placement.name;
      }
    }
    AccessKind access = plans.writes(plan) ? AccessKind.WRITE : AccessKind.READ;
    if (values != null) {
      values.access(id, kind);
    }
    sink.access(access, address, bytes, charged(stream, plan), field, origin);
    stream.valueBytes = bytes;
    if (checksPaths) {
      checkAccess(stream, id, subject, address, bytes, access);
    }
  }

  private void local(ThreadStream stream, int id, int kind, @Nullable Object subject, long number) {
    long bits = kind == Probe.LOCAL ? stream.withHighHalf(number) : addressOf(stream, subject);
    Objects.requireNonNull(values).local(id, bits);
    stream.valueBytes = 0;
    stream.clearArguments();
  }

  private long addressOf(ThreadStream stream, @Nullable Object reference) {
    return reference == null ? 0 : placementOf(stream, reference).address;
  }

  private void checkAccess(
      ThreadStream stream, int id, Object subject, long address, int bytes, AccessKind kind) {
    Probe probe = (Probe) code.site(id);
    FieldSlot slot = probe.kind == Probe.STATIC_FIELD ? names.findField(probe, subject) : null;
    Object base = slot == null ? subject : slot.declaring();
    stream
        .paths(this)
        .check
        .access(base, address - addresses.addressOf(base), bytes, kind == AccessKind.WRITE);
  }

  private void performRare(
      ThreadStream stream, Probe probe, @Nullable Object subject, long number, int line) {
    stream.valueBytes = 0;
    if (probe.kind == Probe.NEW) {
      stream.pendingObjects.push(probe.id(), line);
    } else if (probe.kind == Probe.INTRINSIC && probe.described != null) {
      stream.addArgument(subject, number);
      stream.intrinsics(this).call(probe, probe.described, line);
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
      placement = addresses.add(object, names.allocate(object, core, bytes));
      // The rows of a new array of arrays are stored unseen.
      if (values != null && !(probe.dimensions > 1 && object instanceof Object[])) {
        values.zero(object, placement.address);
      }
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
    return names.placeOld(object, core);
  }

  private void special(ThreadStream stream, int id, @Nullable Object subject, long number) {
    switch (id) {
      case JspexProbes.ARGUMENT -> stream.addArgument(subject, number);
      case JspexProbes.VALUE -> value(stream, stream.withHighHalf(number));
      case JspexProbes.REFERENCE_VALUE -> reference(stream, addressOf(stream, subject));
      case JspexProbes.REGION -> {
        stream.region = subject == null ? Symbols.NONE : names.region((String) subject);
        sawRegion |= subject != null;
        sink.region(stream.region);
      }
      case JspexProbes.TASK -> sink.task();
      case JspexProbes.PREFETCH -> {
        // Recording may have begun between its two records.
        if (subject != null && stream.arguments > 0 && wantsReferences()) {
          DataHints.prefetch(this, stream, subject, stream.numbers[stream.arguments - 1], number);
        }
        stream.clearArguments();
      }
      case JspexProbes.MARK_REMOTE ->
          DataHints.markRemote(this, stream, Objects.requireNonNull(subject));
      default -> {
        if (id >= JspexProbes.FIRST_PATH_RECORD && id <= JspexProbes.LAST_PATH_RECORD) {
          stream.paths(this).records.translate(id, subject, number);
        } else {
          // A probe of an earlier attach, in a method that has been running since.
          stream.clearArguments();
        }
      }
    }
  }

  private void reference(ThreadStream stream, long target) {
    if (stream.valueBytes > 0) {
      sink.reference(target);
    }
    stream.valueBytes = 0;
    stream.clearArguments();
  }

  private void value(ThreadStream stream, long bits) {
    if (stream.valueBytes > 0) {
      sink.value(bits & (-1L >>> (Long.SIZE - stream.valueBytes * Byte.SIZE)));
    }
    stream.valueBytes = 0;
    stream.clearArguments();
  }
}
