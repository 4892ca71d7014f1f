package io.jspex.examples.bank;

import static io.jspex.examples.threads.Faults.assertWrong;
import static io.jspex.examples.threads.Faults.finished;
import static io.jspex.examples.threads.Faults.losing;

import io.jspex.examples.threads.Setup;
import org.junit.jupiter.api.Test;

class BankTest {
  @Test
  void noticesALostTransferThoughTheTotalIsRight() {
    assertWrong(finished(new Bank(new Setup(100, 1, 1, losing(50)), 10, false)), "the balance");
  }
}
