package io.jspex.examples.threads;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import java.util.function.Supplier;

/** Ways to make a workload's check fail. */
public final class Faults {
  private Faults() {}

  /** Loses the critical section with this index, as a faulty machine might. For one thread. */
  public static Sync losing(int lost) {
    return new Sync() {
      private int sections;

      @Override
      public void run(Runnable section) {
        if (sections++ != lost) {
          section.run();
        }
      }

      @Override
      public <T> T get(Supplier<T> section) {
        return section.get();
      }
    };
  }

  public static <W extends Workload> W finished(W workload) {
    Team.measure("test", 1, workload::work);
    return workload;
  }

  public static void assertWrong(Workload workload, String cause) {
    assertThatThrownBy(workload::check)
        .isInstanceOf(WrongAnswerException.class)
        .hasMessageContaining(cause);
  }
}
