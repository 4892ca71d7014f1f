package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import io.jspex.internal.hwmodel.threads.Scheduler;
import java.util.concurrent.TimeUnit;

/** The time that guest threads see, which follows the cycles. */
final class SimulatedClock {
  /** Fixed, so that seeds taken from {@code System.nanoTime} repeat. */
  private static final long NANO_ORIGIN = 1_000_000_000_000L;

  private static final long NANOS_PER_MICRO = 1000;
  private static final int READINGS_WITHOUT_PROGRESS = 10_000;

  private final Multiprocessor machine;
  private final long cyclesPerMicro;
  private final long epochOrigin = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
  private long lastReading;
  private int repeats;

  SimulatedClock(Multiprocessor machine) {
    this.machine = machine;
    cyclesPerMicro = machine.chip.settings.integer("threads.clock_mhz");
  }

  long cyclesOf(ModelThread thread) {
    return machine.chip.clock.now() + thread.ahead();
  }

  long nanoTime(ModelThread thread) {
    return NANO_ORIGIN + read(thread);
  }

  long epochNanos(ModelThread thread) {
    return epochOrigin + read(thread);
  }

  private long read(ModelThread thread) {
    long cycles = cyclesOf(thread);
    repeats = cycles == lastReading ? repeats + 1 : 0;
    lastReading = cycles;
    if (repeats > READINGS_WITHOUT_PROGRESS) {
      // Uncounted code, such as an initialiser, is waiting for time to pass.
      machine.execute(thread, READINGS_WITHOUT_PROGRESS);
    }
    return toNanos(cycles);
  }

  long toNanos(long cycles) {
    return cycles / cyclesPerMicro * NANOS_PER_MICRO
        + cycles % cyclesPerMicro * NANOS_PER_MICRO / cyclesPerMicro;
  }

  /** Rounded up, so that a timeout never ends early. */
  long toCycles(long nanos) {
    long micros = nanos / NANOS_PER_MICRO;
    if (micros > Scheduler.NEVER / 8 / cyclesPerMicro) {
      return Scheduler.NEVER;
    }
    long rest = nanos % NANOS_PER_MICRO * cyclesPerMicro;
    return micros * cyclesPerMicro + (rest + NANOS_PER_MICRO - 1) / NANOS_PER_MICRO;
  }

  /** The cycle at which a timeout that starts now ends, or {@link Scheduler#NEVER}. */
  long deadline(ModelThread thread, long nanos) {
    long cycles = toCycles(nanos);
    return cycles == Scheduler.NEVER ? cycles : cyclesOf(thread) + cycles;
  }
}
