package io.jspex.internal.hwmodel.fetch;

import static io.jspex.internal.hwmodel.code.CodeMap.INSTRUCTION_BYTES;

import io.jspex.internal.hwmodel.code.CodeMap;
import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A non-blocking instruction cache on a timed bus, with wrong-path prefetching and its rivals.
 * Wrong-path prefetching asks for the next line, and for each conditional branch's target whichever
 * way the branch goes; that pays when a branch that fell through is later taken.
 *
 * <p>From "Cache Behavior in the Presence of Speculative Execution: The Benefits of Misprediction",
 * Pierce, 1995, chapter 4. Our choices where it is silent:
 *
 * <ul>
 *   <li>An address goes out in the cycle of its request, and a word executes in the cycle of its
 *       arrival, so a full miss stalls one cycle more than the wait.
 *   <li>Next-line and table suggestions come as an instruction executes; decode is a cycle later.
 *   <li>A full buffer drops prefetches and stalls demands. A demand promotes a queued prefetch.
 *   <li>Replacement is LRU, a victim leaves when the first segment arrives, and a prefetch's
 *       look-up leaves recency alone.
 *   <li>Wide issue stops at the first miss. Gains are measured against a cache without prefetching.
 * </ul>
 */
final class TimedFrontEnd implements FrontEnd {
  private final FetchSettings settings;
  private final CodeMap code;
  private final BranchFilter filter;
  private final FetchCounters counters;
  private final Counter instructions;
  private final BlockTargets targets;
  private final @Nullable GapModel gaps;
  private final TimedFetch[] cores;
  private TimedFetch core;

  TimedFrontEnd(
      FetchSettings settings,
      CodeMap code,
      BranchFilter filter,
      Counters all,
      AccessContext context) {
    this.settings = settings;
    this.code = code;
    this.filter = filter;
    counters = new FetchCounters(settings, all, context);
    instructions = all.siteCounter("instructions");
    targets = new BlockTargets(code);
    gaps = settings.gapModel() ? new GapModel(settings, code, context) : null;
    cores = new TimedFetch[settings.cores()];
    for (int id = 0; id < cores.length; id++) {
      cores[id] = new TimedFetch(settings, counters);
    }
    core = cores[0];
  }

  @Override
  public void switchTo(int id) {
    core = cores[id];
    targets.interrupt();
  }

  @Override
  public long run(long now, long address, int count) {
    core.resume(now);
    counters.accesses.add(count);
    boolean followsBlocks = settings.prefetchInstruction() || gaps != null;
    int first = followsBlocks ? code.require(address, count) : CodeMap.NONE;
    for (int i = 0; i < count; i++) {
      long next = address + (long) i * INSTRUCTION_BYTES;
      if (first == CodeMap.NONE) {
        core.execute(next, INSTRUCTION_BYTES);
      } else {
        executeInBlock(next, first + i);
      }
    }
    return count == 0 ? now : core.now();
  }

  private void executeInBlock(long address, int instruction) {
    int block = code.blockOf(instruction);
    boolean leads = code.leader(block) == instruction;
    long target = CodeMap.NONE;
    if (settings.prefetchInstruction()) {
      targets.execute(address, instruction);
      target = leads ? targets.of(block) : CodeMap.NONE;
    } else if (gaps != null && leads) {
      gaps.enter(block);
    }
    core.execute(address, INSTRUCTION_BYTES);
    if (target != CodeMap.NONE) {
      counters.prefetchInstructions.increment();
      suggestTarget(target);
      if (settings.prefetchTakesSlot()) {
        // That was the prefetch instruction, which has no address of its own.
        counters.accesses.increment();
        core.execute(address, INSTRUCTION_BYTES);
      }
    }
  }

  @Override
  public long fetch(long now, long address, int size) {
    core.resume(now);
    counters.accesses.increment();
    core.execute(address, size);
    return core.now();
  }

  @Override
  public void branch(long address, boolean taken, int label) {
    core.markBranch();
    if (settings.prefetchesTargets() && !settings.prefetchInstruction()) {
      long target = targetOf(address);
      if (target != CodeMap.NONE) {
        suggestTarget(target);
      }
    } else if (settings.linesNotFollowed() > 0 && filter.admits(address, taken, label)) {
      long other = taken ? address + INSTRUCTION_BYTES : targetOf(address);
      for (int i = 0; other != CodeMap.NONE && i < settings.linesNotFollowed(); i++) {
        core.suggestAtDecode(other);
        other = followingLine(other);
      }
    }
  }

  private long targetOf(long branch) {
    int instruction = code.require(branch, 1);
    return instruction == CodeMap.NONE ? CodeMap.NONE : code.target(code.blockOf(instruction));
  }

  private void suggestTarget(long target) {
    boolean nearEnd = (target & (settings.lineSize() - 1)) > settings.threshold();
    core.suggestAtDecode(nearEnd ? followingLine(target) : target);
  }

  private long followingLine(long address) {
    return (address | (settings.lineSize() - 1)) + 1;
  }

  @Override
  public void invalidate(long address, int size) {
    long first = Tags.firstLine(address, size, settings.lineShift());
    long last = Tags.lastLine(address, size, settings.lineShift());
    for (TimedFetch each : cores) {
      each.invalidate(first, last);
    }
  }

  @Override
  public void reset() {
    counters.reset();
    for (TimedFetch each : cores) {
      each.reset();
    }
    if (gaps != null) {
      gaps.reset();
    }
  }

  @Override
  public Map<String, Number> finish() {
    for (TimedFetch each : cores) {
      each.finish();
    }
    Map<String, Number> figures = counters.figures();
    if (gaps != null && instructions.value() > 0) {
      gaps.addFigures(figures, instructions.value(), counters);
    }
    return figures;
  }
}
