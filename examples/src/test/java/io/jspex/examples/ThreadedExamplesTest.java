package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.command.WrongAnswerException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ThreadedExamplesTest {
  private static String answer(String call) {
    return Run.of(call.split(" +")).answer();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      bank --size 3000 | --seed 1
      bank --size 3000 --accounts 2 | --seed 1
      hashtable --size 3000 | --table resizable
      hashtable --size 3000 | --table resizable --buckets 1
      hashtable --size 3000 | --buckets 7
      refcount --size 3000 | --free-list shared
      refcount --size 3000 | --interval 1
      kmeans --size 300 --dimensions 3 --clusters 5 --iterations 4 | --seed 1
      vacation --size 2001 --offers 50 | --table tree
      vacation --size 2001 --offers 50 | --table fixed
      vacation --size 2001 --offers 50 | --table resizable
      genome --size 5001 | --table fixed
      genome --size 5001 | --table resizable
      intruder --size 500 | --queues shared
      intruder --size 500 | --table fixed --queues private
      intruder --size 500 | --table resizable --queues private
      """)
  void onlyTheSeedChangesTheAnswer(String problem, String variant) {
    String serial = answer(problem + " --serial");
    for (String threads : List.of("1", "3", "8 --sync lock")) {
      assertThat(answer(problem + " " + variant + " --threads " + threads)).isEqualTo(serial);
    }
    assertThat(answer(problem + " --seed 2")).isNotEqualTo(serial);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 100})
  void aLockForEachAccountGivesTheSameBalances(int accounts) {
    String bank = "bank --accounts " + accounts;
    assertThat(answer(bank + " --sync fine --threads 4"))
        .isEqualTo(answer(bank + " --serial"))
        .startsWith("total=" + 1000 * accounts + " ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bank", "hashtable", "kmeans", "vacation", "genome", "intruder"})
  void threadsMayOutnumberOperations(String name) {
    for (String problem : List.of(name + " --size 1", name + " --size 3")) {
      assertThat(answer(problem + " --threads 5")).isEqualTo(answer(problem + " --serial"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "scan --size 999 --count-every 7, --threads 3 --sync fine",
    "jacobi --size 200 --steps 5, --threads 3",
    "handoff --size 10, --seed 1"
  })
  void threadsWithoutLocksGiveTheSerialAnswer(String problem, String variant) {
    assertThat(answer(problem + " " + variant))
        .isEqualTo(answer(problem + " --serial"))
        .isNotEqualTo(answer(problem + " --serial --seed 2"));
  }

  @Test
  void aWrongAnswerExitsWithOneMessage() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.exitStatusOf(
            () -> WrongAnswerException.requireEqual(3, 4, "the balance of account %d", 7),
            List.of("bank"),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    assertThat(status).isEqualTo(1);
    assertThat(err.toString(StandardCharsets.UTF_8).strip())
        .isEqualTo("jspex: bank gave a wrong answer: the balance of account 7 is 3, not 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      bank 4 | the options are --size
      bank --threads 0 | from 1 to 1024
      bank --accounts 1 | from 2 to
      bank --sync locks | did you mean 'lock'
      bank --serial --threads 2 | not both
      bank --serial --sync lock | not both
      hashtable --sync fine | (known: transactions, lock)
      hashtable --table tree | (known: fixed, resizable)
      kmeans --size 4 --clusters 5 | from 1 to 4
      vacation --offers 0 | from 1 to
      genome --input gene.txt | unknown option '--input'
      intruder --queues privat | did you mean 'private'
      """)
  void refusesABadCall(String call, String cause) {
    assertThat(Run.of(call.split(" ")).refusal()).contains(cause);
  }
}
