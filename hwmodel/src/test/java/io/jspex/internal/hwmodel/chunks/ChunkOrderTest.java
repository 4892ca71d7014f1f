package io.jspex.internal.hwmodel.chunks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChunkOrderTest {
  private static final List<String> STEPS =
      List.of(
          ".*3",
          ".*40",
          "?x",
          "?y",
          "?X",
          "x=0",
          "x=1",
          "y+1",
          "X+0",
          "?x x+0",
          "(l ?c c+1 l)",
          "(l (m ?c .*20 c+1 m) ?y l)",
          "(m x=1 x=0 m)");

  private static final List<String> CHOICES =
      List.of(
          "chunks.checkpoints 1 2 8",
          "chunks.window 5 60 2048",
          "chunks.load_queue 1 4 512",
          "chunks.store_queue 1 3 256",
          "chunks.length 1 4 30 300",
          "chunks.miss_after 0 2",
          "chunks.commit_cycles 0 10 90",
          "chunks.rollback_cycles 0 10",
          "chunks.granularity line word",
          "chunks.stores all merged changed",
          "chunks.detect_locks true false",
          "chunks.pass_barriers true false");

  @Property(tries = 150, seed = "1")
  void everyRunIsTheSerialRunOfItsCommits(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder settings =
        new StringBuilder("chunks.placement=random seed=" + random.nextInt(99));
    for (String choice : CHOICES) {
      String[] words = choice.split(" ", -1);
      settings.append(" " + words[0] + "=" + words[1 + random.nextInt(words.length - 1)]);
    }
    String[] programs = new String[2 + random.nextInt(3)];
    for (int thread = 0; thread < programs.length; thread++) {
      // Each thread sets a flag, and then waits for its neighbour's.
      char own = (char) ('f' + thread);
      char other = (char) ('f' + (thread + 1) % programs.length);
      programs[thread] =
          "%s %c=1 %s @%c %s".formatted(steps(random), own, steps(random), other, steps(random));
    }

    Board board = new Board(settings.toString(), programs);

    assertThat(board.staleLoads).isZero();
    assertThat(board.valueOf('c'))
        .isEqualTo(String.join("", programs).split("c\\+1", -1).length - 1);
    assertThat(board.count("instructions.committed"))
        .isGreaterThanOrEqualTo(board.scripts.stream().mapToLong(Script::length).sum());
    for (String total :
        List.of("core_cycles", "instructions", "chunks.rollbacks", "chunks.halts")) {
      assertThat(board.sum(total + ".")).as(total).isEqualTo(board.count(total));
    }
    assertThat(board.sum("chunks.cuts.")).isEqualTo(board.count("chunks.committed"));
    assertThat(board.sum("chunks.instructions.")).isEqualTo(board.count("instructions"));
  }

  private static String steps(Random random) {
    return random
        .ints(1 + random.nextInt(6), 0, STEPS.size())
        .mapToObj(STEPS::get)
        .collect(Collectors.joining(" "));
  }
}
