package io.jspex.examples.sort;

import java.util.Random;

/** A product term: for each variable, whether it is negated, plain or absent. */
final class Term {
  static final byte NEGATED = 0;
  static final byte PLAIN = 1;
  static final byte ABSENT = 2;

  private static final int VARIABLES = 32;
  private static final int MAX_CHANGES = 4;

  private final byte[] literals;

  Term(byte... literals) {
    this.literals = literals;
  }

  /** Each term is a near copy of an earlier one, since the terms of one function share factors. */
  static Term[] generate(int count, Random random) {
    Term[] terms = new Term[count];
    for (int i = 0; i < count; i++) {
      byte[] literals = i == 0 ? new byte[VARIABLES] : terms[random.nextInt(i)].literals.clone();
      for (int left = 1 + random.nextInt(MAX_CHANGES); left > 0; left--) {
        literals[random.nextInt(VARIABLES)] = (byte) random.nextInt(ABSENT + 1);
      }
      terms[i] = new Term(literals);
    }
    return terms;
  }

  /** Orders terms by the first variable in which they differ. */
  static int compare(Term first, Term second) {
    byte[] left = first.literals;
    byte[] right = second.literals;
    for (int i = 0; i < left.length; i++) {
      if (left[i] != right[i]) {
        return left[i] < right[i] ? -1 : 1;
      }
    }
    return 0;
  }

  /** The literals as digits in base 3, which order terms without {@link #compare}. */
  long asNumber() {
    long number = 0;
    for (byte literal : literals) {
      number = 3 * number + literal;
    }
    return number;
  }
}
