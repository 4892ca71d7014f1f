package io.jspex.internal.runtime.observe;

import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The probes that have run, packed into one array in the order in which they first did. Following
 * the {@link Probe} and {@link Run} objects themselves costs the host several cache misses for each
 * record, since the few that run lie scattered among the many that never do.
 *
 * <p>A probe's plan is three words, followed by three for each of its runs. The first word of both
 * has flags and a count in its low half, and the line's symbol in its high half.
 */
final class Plans {
  static final int NONE = 0;

  private static final int WORDS = 3;
  private static final int COUNT_MASK = 0xFFFF;

  // The first word of a probe or a run.
  private static final int KIND_SHIFT = 16;
  private static final int FOR_CALLER = 1 << 20;
  private static final int WRITES = 1 << 21;
  private static final int ENTERS_METHOD = 1 << 22;
  private static final int ENTERS_HANDLER = 1 << 23;
  private static final int CHANGES_FRAMES = 1 << 24;

  /** An access's size, or a branch's traits. */
  private static final int DETAIL_SHIFT = 25;

  private final Names names;
  private final boolean chargesCallers;
  private final boolean labelsBranches;
  private final @Nullable ReferenceSink wantsMethods;
  private int[] byProbe = new int[1 << 16];
  private long[] words = new long[1 << 14];
  private int used = WORDS;

  Plans(
      Names names,
      boolean chargesCallers,
      boolean labelsBranches,
      @Nullable ReferenceSink wantsMethods) {
    this.wantsMethods = wantsMethods;
    this.names = names;
    this.chargesCallers = chargesCallers;
    this.labelsBranches = labelsBranches;
  }

  int of(int probe) {
    int plan = probe < byProbe.length ? byProbe[probe] : NONE;
    return plan != NONE ? plan : add((Probe) names.guest.code.site(probe));
  }

  private int add(Probe probe) {
    boolean application = probe.owner.isApplication();
    int forCaller = chargesCallers && !application ? FOR_CALLER : 0;
    int runs = 0;
    for (Run run = probe.runs; run != null; run = run.next) {
      runs++;
    }
    int flags = forCaller | (probe.write ? WRITES : 0) | (probe.bytes & 15) << DETAIL_SHIFT;
    int line =
        probe.kind == Probe.BLOCK
            ? Symbols.NONE
            : names.line(probe.owner, probe.method, probe.line);
    int plan =
        append(
            flags | probe.kind << KIND_SHIFT | runs,
            line,
            Layouts.ARRAY_HEADER_BYTES,
            Symbols.NONE);
    for (Run run = probe.runs; run != null; run = run.next) {
      add(run, forCaller, application);
    }
    if (probe.id() >= byProbe.length) {
      byProbe = Arrays.copyOf(byProbe, 2 * probe.id());
    }
    byProbe[probe.id()] = plan;
    return plan;
  }

  private void add(Run run, int forCaller, boolean application) {
    long address = names.code.addressOf(run.code);
    MethodBody.Outline outline = run.code.outline;
    if (outline != null && wantsMethods != null && !run.code.isDescribed) {
      run.code.isDescribed = true;
      wantsMethods.method(
          new MethodCode(
              address,
              run.code.fullName(),
              outline.opcodes(),
              outline.targets(),
              outline.joins(),
              run.code.locals));
    }
    boolean changesFrames =
        run.entersMethod || run.entersHandler || run.ending == Run.CALL || run.ending == Run.RETURN;
    int flags =
        forCaller
            | (run.entersMethod ? ENTERS_METHOD : 0)
            | (run.entersHandler ? ENTERS_HANDLER : 0)
            | (application && changesFrames ? CHANGES_FRAMES : 0)
            | run.branchTraits << DETAIL_SHIFT;
    long label = labelsBranches && run.ending == Run.BRANCH ? names.branchLabel(run) : Symbols.NONE;
    append(
        flags | run.ending << KIND_SHIFT | run.count,
        names.line(run.code.owner, run.code.name, run.line),
        address + (long) run.first * ReferenceSink.INSTRUCTION_BYTES,
        label << Integer.SIZE | (long) run.branchTarget << Short.SIZE | run.first);
  }

  private int append(int flags, int line, long second, long third) {
    if (used + WORDS > words.length) {
      words = Arrays.copyOf(words, 2 * used);
    }
    words[used] = (long) line << Integer.SIZE | flags;
    words[used + 1] = second;
    words[used + 2] = third;
    used += WORDS;
    return used - WORDS;
  }

  /** Completes a field's plan from the first object that it is used on; false if it cannot. */
  boolean resolveField(int id, Object subject) {
    Probe probe = (Probe) names.guest.code.site(id);
    FieldSlot slot = names.findField(probe, subject);
    if (slot != null) {
      long base = slot.isStatic() ? names.guest.addresses.addressOf(slot.declaring()) : 0;
      words[byProbe[id] + 1] = base + slot.offset();
      words[byProbe[id] + 2] = names.field(slot);
    }
    return slot != null;
  }

  int line(int probeOrRun) {
    return (int) (words[probeOrRun] >>> Integer.SIZE);
  }

  boolean worksForCaller(int probeOrRun) {
    return (words[probeOrRun] & FOR_CALLER) != 0;
  }

  // Of a probe.

  int kind(int plan) {
    return (int) words[plan] >> KIND_SHIFT & 15;
  }

  int runs(int plan) {
    return (int) words[plan] & COUNT_MASK;
  }

  static int firstRun(int plan) {
    return plan + WORDS;
  }

  boolean writes(int plan) {
    return (words[plan] & WRITES) != 0;
  }

  int bytes(int plan) {
    return (int) words[plan] >> DETAIL_SHIFT;
  }

  /** Of the field or the first element in its object; for a static field, the address. */
  long offset(int plan) {
    return words[plan + 1];
  }

  int field(int plan) {
    return (int) words[plan + 2];
  }

  // Of a run.

  static int nextRun(int run) {
    return run + WORDS;
  }

  int count(int run) {
    return runs(run);
  }

  int ending(int run) {
    return kind(run);
  }

  int traits(int run) {
    return bytes(run);
  }

  boolean changesFrames(int run) {
    return (words[run] & CHANGES_FRAMES) != 0;
  }

  boolean entersMethod(int run) {
    return (words[run] & ENTERS_METHOD) != 0;
  }

  boolean entersHandler(int run) {
    return (words[run] & ENTERS_HANDLER) != 0;
  }

  long address(int run) {
    return words[run + 1];
  }

  long method(int run) {
    return address(run) - (words[run + 2] & COUNT_MASK) * ReferenceSink.INSTRUCTION_BYTES;
  }

  long branchTarget(int run) {
    return method(run)
        + (words[run + 2] >> Short.SIZE & COUNT_MASK) * ReferenceSink.INSTRUCTION_BYTES;
  }

  int label(int run) {
    return (int) (words[run + 2] >>> Integer.SIZE);
  }
}
