package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class DatabaseExamplesTest {
  private static String answer(String call) {
    return Run.of(call.split(" ")).answer();
  }

  @ParameterizedTest
  @CsvSource({
    "--size 400, --form ordered",
    "--size 400, --form single --realms 1",
    "--size 400 --remote no, --form single",
    "--size 400 --remote no, --form multi",
    "--size 400 --remote no, --threads 2",
    "--size 4000 --benchmark tatp, --form ordered",
    "--size 4000 --benchmark tatp, --form multi",
    "--size 4000 --benchmark tatp, --threads 2"
  })
  void formsThatKeepEachShardsOrderGiveTheSerialAnswer(String work, String form) {
    String call = "silo --warehouses 2 " + work + " ";
    assertThat(answer(call + form)).isEqualTo(answer(call + "--serial"));
  }

  @ParameterizedTest
  @CsvSource({"tpcc, 2000", "tatp, 20000"})
  void threadsThatShareAShardPassTheChecks(String benchmark, int size) {
    assertThat(
            answer("silo --warehouses 1 --threads 4 --size " + size + " --benchmark " + benchmark))
        .startsWith("rows=");
  }

  @Test
  void theSeedAndRemoteAccessesChangeTheAnswer() {
    String call = "silo --serial --warehouses 2 --size 100";
    assertThat(answer(call))
        .isNotEqualTo(answer(call + " --seed 2"))
        .isNotEqualTo(answer(call + " --remote no"));
  }

  @Test
  void theCounterCountsEveryStage() {
    String call = "counter --realms 3 --size 50";
    assertThat(answer(call))
        .startsWith("total=150 ")
        .isEqualTo(answer(call + " --serial"))
        .isNotEqualTo(answer(call + " --seed 2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      silo --form multi | needs --remote no
      silo --realms 2 | needs --form single
      silo --form single --realms 5 | from 1 to 4
      silo --benchmark tatp --remote no | is for tpcc
      silo --serial --form single | not both
      silo --threads 2 --form single | not both
      silo --threads 2 --serial | not both
      silo --scale 101 | from 1 to 100
      counter --realms 0 | from 1 to
      """)
  void refusesABadCall(String call, String cause) {
    assertThat(Run.of(call.split(" ")).refusal()).contains(cause);
  }
}
