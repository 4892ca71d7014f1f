package io.jspex.internal.hwmodel.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private final Chip chip =
      new Chip(
          AgentOptions.parse("machine=htm-eager,cores=2,threads.slice=100,threads.switch_cycles=7")
              .settings());
  private final Multiprocessor machine = new Multiprocessor(chip);
  private final Scheduler scheduler = machine.scheduler;

  private String nextTurn() {
    ModelThread thread = scheduler.next();
    return thread.id + " on " + thread.core() + " at " + chip.clock.now();
  }

  private void work(ModelThread thread, int cycles) {
    machine.execute(thread, cycles);
    scheduler.pause(thread);
  }

  private long stat(String name) {
    machine.setCounting(true);
    return chip.counters.snapshot().get(name).longValue();
  }

  @Test
  void aThirdThreadGetsTheFirstCoreWhoseSliceEnds() {
    ModelThread first = scheduler.start(0);
    ModelThread second = scheduler.start(0);
    scheduler.start(0);

    assertThat(nextTurn()).isEqualTo("0 on 0 at 0");
    work(first, 500);
    assertThat(nextTurn()).isEqualTo("1 on 1 at 0");
    work(second, 99);
    assertThat(nextTurn()).isEqualTo("1 on 1 at 99");
    work(second, 1);
    assertThat(nextTurn()).isEqualTo("2 on 1 at 107");
    assertThat(stat("threads.preemptions")).isEqualTo(1);
    assertThat(stat("stalls.switch")).isEqualTo(7);
    assertThat(stat("core_cycles.committed")).isEqualTo(107 + 100);
  }

  @Test
  void aWakeUpCountsFromTheWakersOwnTimeEvenIfItOvertakesTheBlock() {
    ModelThread sleeper = scheduler.start(0);
    ModelThread waker = scheduler.start(0);
    scheduler.next();
    machine.execute(sleeper, 30);
    scheduler.block(sleeper, Activity.LOCK, 0, Scheduler.NEVER);
    scheduler.next();
    machine.execute(waker, 50);
    scheduler.wake(sleeper, waker.ahead());
    scheduler.end(waker);

    assertThat(nextTurn()).isEqualTo("0 on 0 at 50");
    assertThat(stat("stalls.lock")).isEqualTo(20);
  }

  @Test
  void aLongSleepPassesInOneStep() {
    ModelThread sleeper = scheduler.start(0);
    scheduler.next();
    scheduler.block(sleeper, Activity.WAIT, 0, 1L << 50);

    assertThat(scheduler.next()).isNull();
    scheduler.idle(Scheduler.NEVER);
    assertThat(nextTurn()).isEqualTo("0 on 0 at " + (1L << 50));
    assertThat(stat("stalls.wait") + stat("stalls.no_thread")).isEqualTo(stat("core_cycles"));
  }

  @Test
  void aTimeoutEndsOnTimeWhileAnotherThreadWorksAndNotAfterAWakeUp() {
    ModelThread sleeper = scheduler.start(0);
    ModelThread worker = scheduler.start(0);
    scheduler.next();
    scheduler.block(sleeper, Activity.WAIT, 0, 40);
    scheduler.next();
    work(worker, 90);

    assertThat(nextTurn()).isEqualTo("0 on 0 at 40");
    scheduler.block(sleeper, Activity.WAIT, 0, 1000);
    assertThat(nextTurn()).isEqualTo("1 on 1 at 90");
    scheduler.wake(sleeper, 0);
    assertThat(scheduler.cyclesToTimeout()).isEqualTo(Scheduler.NEVER);
  }
}
