package io.jspex.internal.hwmodel.observe;

import com.carrotsearch.hppc.BitMixer;
import io.jspex.internal.hwmodel.settings.Settings;

/**
 * Decides, by counting instructions, which part of a run is measured: skip, then warm up, then
 * count up to a limit, either everything or one sample in each period. A sample lies at a seeded
 * random place in its period, so that no loop can stay in step with the sampling.
 */
final class Window {
  /** What happens to references. */
  enum Phase {
    IGNORED,
    WARMING,
    COUNTED,
    OVER
  }

  private final long skip;
  private final long start;
  private final long end;
  private final long period;
  private final long length;
  private final long sampleWarmup;
  private final long seed;

  private long position;
  private long nextChange;
  private Phase phase = Phase.IGNORED;

  Window(Settings settings) {
    skip = settings.number("observe.skip");
    start = skip + settings.number("observe.warmup");
    long limit = settings.number("observe.limit");
    end = limit == 0 ? Long.MAX_VALUE : start + limit;
    period = settings.number("sampling.period");
    length = settings.number("sampling.length");
    sampleWarmup = settings.number("sampling.warmup");
    seed = settings.number("seed");
    restart();
  }

  void restart() {
    position = 0;
    update();
  }

  Phase phase() {
    return phase;
  }

  /** Every count stands for this many. */
  long scale() {
    return period == 0 ? 1 : period / length;
  }

  boolean isSampling() {
    return period != 0;
  }

  /** The instructions that the samples stand for. */
  long instructionsCovered() {
    return Math.max(0, Math.min(position, end) - start);
  }

  /** The instructions left in this phase. */
  long untilChange() {
    return nextChange - position;
  }

  /** Phases change between runs of instructions, so one may be a few longer than asked. */
  void advance(long instructions) {
    position += instructions;
  }

  void update() {
    if (position < skip) {
      enter(Phase.IGNORED, skip);
    } else if (position < start) {
      enter(Phase.WARMING, start);
    } else if (position >= end) {
      enter(Phase.OVER, Long.MAX_VALUE);
    } else if (period == 0) {
      enter(Phase.COUNTED, end);
    } else {
      updateSampling();
    }
  }

  private void updateSampling() {
    long index = (position - start) / period;
    long sample = sampleStart(index);
    if (position >= sample + length) {
      sample = sampleStart(index + 1);
    }
    if (position >= sample) {
      enter(Phase.COUNTED, Math.min(end, sample + length));
    } else if (position >= sample - sampleWarmup) {
      enter(Phase.WARMING, Math.min(end, sample));
    } else {
      enter(Phase.IGNORED, Math.min(end, sample - sampleWarmup));
    }
  }

  private long sampleStart(long index) {
    long draw = BitMixer.mix64(BitMixer.mix64(seed) + index + 1);
    return start + index * period + Long.remainderUnsigned(draw, scale()) * length;
  }

  private void enter(Phase next, long until) {
    phase = next;
    nextChange = until;
  }
}
