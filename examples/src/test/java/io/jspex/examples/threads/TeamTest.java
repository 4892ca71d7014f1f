package io.jspex.examples.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(20)
class TeamTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void sharesCoverEachItemOnceBeforeTheBarrierOpens(int threads) {
    AtomicIntegerArray visits = new AtomicIntegerArray(10);
    Team.measure(
        "test",
        threads,
        worker -> {
          for (int i = worker.from(10); i < worker.to(10); i++) {
            visits.incrementAndGet(i);
          }
          worker.awaitOthers();
          assertThat(visits).containsExactly(1, 1, 1, 1, 1, 1, 1, 1, 1, 1);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aFailureReachesTheCallerAndReleasesTheOthers(int failing) {
    RuntimeException failure = new ArithmeticException();
    Consumer<Worker> work =
        worker -> {
          if (worker.index() == failing) {
            throw failure;
          }
          worker.awaitOthers();
        };
    assertThatThrownBy(() -> Team.measure("test", 4, work)).isSameAs(failure);
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  @Test
  void anErrorReachesTheCallerToo() {
    Error failure = new StackOverflowError();
    Consumer<Worker> work =
        worker -> {
          throw failure;
        };
    assertThatThrownBy(() -> Team.measure("test", 3, work)).isSameAs(failure);
  }
}
