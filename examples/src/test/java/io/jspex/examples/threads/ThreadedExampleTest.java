package io.jspex.examples.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.bank.BankExample;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThreadedExampleTest {
  @Test
  void givesNoAnswerWhenTheCheckFails() {
    Example faulty =
        new ThreadedExample("faulty", "Loses a transfer", "transfers", 10) {
          @Override
          public Workload prepare(Options options, Setup setup) {
            return new BankExample().prepare(options, new Setup(10, 1, 1, Faults.losing(0)));
          }
        };
    Report report = new Report("faulty", System.err);
    assertThatThrownBy(() -> faulty.run(new Options(faulty.options(), List.of("--serial")), report))
        .isInstanceOf(WrongAnswerException.class);
    assertThat(report.answer()).isEmpty();
  }
}
