package io.jspex.examples.hashtable;

import static io.jspex.examples.threads.Faults.finished;
import static io.jspex.examples.threads.Faults.losing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.Workload;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class KeyCountsTest {
  @Test
  void noticesAnyLostOperation() {
    Set<String> causes = new HashSet<>();
    for (int lost = 0; lost < 20; lost++) {
      Workload counts =
          finished(new KeyCounts(new Setup(20, 1, 1, losing(lost)), MapKind.FIXED, 8));
      assertThatThrownBy(counts::check)
          .isInstanceOfSatisfying(WrongAnswerException.class, e -> causes.add(e.toString()));
    }
    assertThat(causes)
        .anyMatch(cause -> cause.contains("number of entries"))
        .anyMatch(cause -> cause.contains("count of key"));
  }
}
