package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.IdentityKeys;
import org.junit.jupiter.api.Test;

/** Rewriting and start-up must not shift the identity hashes that the guest draws. */
class IdentityKeysIT {
  @Test
  void statsDoNotDependOnTheJit() {
    Outcome compiled = Fork.swarm("cores=4").run(IdentityKeys.class).succeeded();
    Outcome interpreted =
        Fork.swarm("cores=4").compiler("-Xint").run(IdentityKeys.class).succeeded();

    assertThat(compiled.printed("keys")).isEqualTo("76");
    assertThat(compiled.stat("aborts.true_sharing")).isPositive();
    assertThat(interpreted.stats()).containsExactlyEntriesOf(compiled.stats());
  }
}
