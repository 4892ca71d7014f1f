package io.jspex.examples.silo;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.silo.run.Plan;
import io.jspex.examples.silo.run.SerialForm;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.tpcc.Tpcc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class SiloExampleTest {
  @Test
  void aConsistentRunInTheWrongOrderDiffersFromTheSerialOne() {
    Plan plan = new Plan(1, 1, 50, 1);
    Tpcc tpcc = new Tpcc(plan, false);
    List<Transaction> reversed = new ArrayList<>(tpcc.transactions());
    Collections.reverse(reversed);
    SerialForm.run(reversed);
    tpcc.check();
    assertThatThrownBy(
            () -> SiloExample.requireSerialOutcome(tpcc.outcome(), new Tpcc(plan, false)))
        .isInstanceOf(WrongAnswerException.class);
  }
}
