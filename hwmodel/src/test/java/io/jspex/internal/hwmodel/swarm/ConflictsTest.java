package io.jspex.internal.hwmodel.swarm;

import static io.jspex.internal.hwmodel.swarm.Rig.X;
import static io.jspex.internal.hwmodel.swarm.Rig.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.stats.SharingLog.Conflict;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConflictsTest {
  @Test
  void aLaterTaskReadsUncommittedDataWithoutAnAbort() {
    Rig rig = new Rig();
    ScriptedTask reader = rig.task(2).on(1).compute(500).load(X);
    rig.run(rig.task(1).on(0).store(X, 7).compute(2000), reader);

    assertThat(rig.aborted).isEmpty();
    assertThat(rig.loadsOf(reader)).containsExactly(7L);
  }

  @Test
  void readersDoNotConflict() {
    Rig rig = new Rig();
    rig.run(rig.task(1).on(0).compute(500).load(X), rig.task(2).on(1).load(X));

    assertThat(rig.aborted).isEmpty();
  }

  @Test
  void anAbortNamesItsKindAndBothSites() {
    Map.of(X, Kind.TRUE_SHARING, X + 8, Kind.FALSE_SHARING)
        .forEach(
            (word, kind) -> {
              Rig rig = new Rig();
              ScriptedTask cause = rig.task(1).on(0).compute(900).store(word, 1);
              ScriptedTask victim = rig.task(2).on(1).load(Y).compute(1).load(X);
              rig.run(cause, victim);

              Conflict conflict =
                  new Conflict(kind, "word " + word, victim.siteOf(2), cause.siteOf(1));
              assertThat(rig.chip.sharing.counts()).isEqualTo(Map.of(conflict, 1L));
              assertThat(rig.chip.counters.bySite().get(victim.siteOf(2)))
                  .containsEntry("tasks.aborted", 1L);
            });
  }

  @Test
  void aRollbackBlamesTheStoreThatTheDependentRead() {
    Rig rig = new Rig();
    ScriptedTask writer = rig.task(2).on(1).load(Y).store(X, 1).store(X + 8, 1);
    ScriptedTask dependent = rig.task(3).on(2).compute(900).load(X);
    rig.run(rig.task(1).on(0).compute(2000).store(Y, 1), writer, dependent);

    assertThat(rig.chip.sharing.counts())
        .containsKey(
            new Conflict(Kind.TRUE_SHARING, "word " + X, dependent.siteOf(1), writer.siteOf(1)));
  }

  @Test
  void aSaturatedSignatureAbortsWhereExactSetsDoNot() {
    Rig bloom = writeBesideAWideReader("bloom");

    assertThat(bloom.stat("aborts.signature")).isOne();
    assertThat(bloom.chip.sharing.counts().keySet())
        .extracting(Conflict::kind)
        .containsExactly(Kind.SIGNATURE);
    assertThat(writeBesideAWideReader("exact").aborted).isEmpty();
  }

  private static Rig writeBesideAWideReader(String detector) {
    Rig rig =
        new Rig(
            "cores_per_tile=4",
            "conflicts.detector=" + detector,
            "conflicts.signature_bits=2",
            "conflicts.signature_ways=1");
    ScriptedTask reader = rig.task(2);
    for (int line = 0; line < 14; line++) {
      reader.load(Y + 64L * line);
    }
    rig.run(rig.task(1).compute(5000).store(X, 1), reader);
    return rig;
  }

  @Test
  void aStickyBitFindsAReaderWhoseLineWasEvicted() {
    Rig rig = new Rig("l1d.size=64", "l1d.ways=1", "l2u.size=64", "l2u.ways=1");
    // The load first: it must not be granted the line exclusively, or the store goes unchecked.
    rig.run(rig.task(1).on(0).compute(2000).load(X).store(X, 1), rig.task(2).on(1).load(X).load(Y));

    assertThat(rig.aborted).containsExactly("2");
  }

  @Test
  void perLineCanariesSpareTheOtherLinesOfASet() {
    assertThat(canaryChecks("per-set")).isOne();
    assertThat(canaryChecks("per-line")).isZero();
  }

  private static long canaryChecks(String canaries) {
    Rig rig = new Rig("l2u.size=512", "conflicts.canaries=" + canaries);
    rig.run(
        rig.task(0).on(0).compute(2000).enqueue(rig.task(5).on(1).load(X)),
        rig.task(1).on(1).load(X),
        rig.task(9).on(1).load(Y));
    return rig.stat("checks.canary");
  }

  @Test
  void anL1HitIsNotCheckedButEveryStoreIs() {
    Rig rig = new Rig("cores=1");
    rig.run(rig.task(1).load(X).load(X).store(X, 1).store(X, 2));

    assertThat(rig.stat("checks.signature")).isEqualTo(3);
    assertThat(rig.stat("checks.global")).isOne();
  }

  @Test
  void aNewRegionForgetsTheTimestampsOfTheLast() {
    Rig rig = new Rig("cores=1");
    rig.run(rig.task(100).load(X));
    rig.run(rig.task(1).store(X, 1));

    assertThat(rig.stat("l1d.flushes")).isZero();
    assertThat(rig.stat("checks.canary")).isZero();
  }
}
