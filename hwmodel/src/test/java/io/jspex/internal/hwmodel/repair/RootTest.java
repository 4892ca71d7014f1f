package io.jspex.internal.hwmodel.repair;

import static io.jspex.internal.hwmodel.ops.ValueFlow.EQUAL;
import static io.jspex.internal.hwmodel.ops.ValueFlow.GREATER;
import static io.jspex.internal.hwmodel.ops.ValueFlow.LESS;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;

/** Constraints against Java's own wrapping arithmetic. */
class RootTest {
  /** A branch on the root plus an offset. */
  record Branch(long offset, int taken, long other) {
    long own(long root, boolean wide) {
      return cut(root + offset, wide);
    }

    int held(long root, boolean wide) {
      int order = Long.compare(own(root, wide), cut(other, wide));
      int outcome = order < 0 ? LESS : order == 0 ? EQUAL : GREATER;
      return (taken & outcome) != 0 ? taken : (LESS | EQUAL | GREATER) ^ taken;
    }
  }

  private static long cut(long number, boolean wide) {
    return wide ? number : (int) number;
  }

  @Provide
  Arbitrary<Long> numbers() {
    return Combinators.combine(
            Arbitraries.of(0L, 0L, 1L << 31, Long.MIN_VALUE), Arbitraries.longs().between(-4, 4))
        .as(Long::sum);
  }

  @Provide
  Arbitrary<Branch> branch() {
    return Combinators.combine(numbers(), Arbitraries.of(LESS, EQUAL, GREATER), numbers())
        .as(Branch::new);
  }

  @Provide
  Arbitrary<List<Branch>> branches() {
    return branch().list();
  }

  private static Root constrained(long initial, List<Branch> branches, boolean wide) {
    Root root = new Root();
    root.set(0, wide ? Long.BYTES : Integer.BYTES, 0, 0);
    root.reset();
    for (Branch branch : branches) {
      int held = branch.held(initial, wide);
      if (held == EQUAL) {
        Registers.pin(root);
      } else {
        root.constrain(held, branch.own(initial, wide), cut(branch.other(), wide));
      }
    }
    return root;
  }

  @Property(seed = "1", tries = 5000)
  void anAllowedChangeKeepsEveryOutcome(
      @ForAll("numbers") long initial,
      @ForAll("numbers") long last,
      @ForAll("branches") @Size(max = 4) List<Branch> branches,
      @ForAll boolean wide) {
    if (constrained(initial, branches, wide).allows(cut(last - initial, wide))) {
      assertThat(branches).allMatch(b -> b.held(last, wide) == b.held(initial, wide));
    }
  }

  @Property(seed = "2", tries = 5000)
  void oneBranchAllowsEveryChangeThatKeepsItWithoutOverflow(
      @ForAll("numbers") long initial,
      @ForAll("numbers") long last,
      @ForAll("branch") Branch branch,
      @ForAll boolean wide) {
    long change = cut(last - initial, wide);
    BigInteger exact =
        BigInteger.valueOf(branch.own(initial, wide)).add(BigInteger.valueOf(change));
    if (exact.bitLength() < (wide ? Long.SIZE : Integer.SIZE)) {
      assertThat(constrained(initial, List.of(branch), wide).allows(change))
          .isEqualTo(branch.held(last, wide) == branch.held(initial, wide));
    }
  }
}
