package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GpuLoopsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "indirect --dependence raw --reads 2 --writes 3",
        "indirect --dependence war --reads 3 --writes 2",
        "indirect --dependence waw",
        "md --overlap 5000",
        "cfd",
        "cfd --mesh",
        "blackscholes --errors 3",
        "streams --steps 9 --kernel transport --padding 2",
        "streams --steps 9 --kernel hfy",
        "streams --steps 9 --kernel transform",
        "streams --steps 9 --kernel pde",
        "irregular --kernel cont",
        "irregular --kernel decompress",
        "irregular --kernel rebuild"
      })
  void theSeedDecidesTheAnswer(String command) {
    assertThat(answer(command + " --size 201"))
        .isEqualTo(answer(command + " --size 201 --serial"))
        .isNotEqualTo(answer(command + " --size 201 --seed 2"));
    assertThat(answer(command.replace("errors 3", "errors 1") + " --size 1")).contains("size=1");
  }

  private static String answer(String command) {
    return Run.of(command.split(" ")).answer();
  }

  @Test
  void thereCannotBeMoreErrorsThanOptions() {
    assertThat(Run.of("blackscholes", "--size", "2", "--errors", "3").refusal()).contains("0 to 2");
  }
}
