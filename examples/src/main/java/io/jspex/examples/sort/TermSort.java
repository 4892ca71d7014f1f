package io.jspex.examples.sort;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Checksum;
import java.util.Arrays;
import java.util.Random;

/** The kernel {@code sort}. */
public final class TermSort implements Kernel {
  private final Term[] unsorted;
  private final Term[] terms;

  TermSort(int count, long seed) {
    unsorted = Term.generate(count, new Random(seed));
    terms = unsorted.clone();
  }

  public static Example example() {
    return new SerialKernelExample(
        "sort",
        "Sorts product terms with a comparator",
        new Size("terms", 12_000, 10_000_000),
        TermSort::new);
  }

  @Override
  public void run() {
    Quicksort.sort(terms, Term::compare);
  }

  @Override
  public void check() {
    long[] expected = Arrays.stream(unsorted).mapToLong(Term::asNumber).sorted().toArray();
    for (int i = 0; i < terms.length; i++) {
      WrongAnswerException.requireEqual(terms[i].asNumber(), expected[i], "term %d", i);
    }
  }

  @Override
  public void summarise(Report report) {
    Checksum checksum = new Checksum();
    int distinct = 0;
    for (int i = 0; i < terms.length; i++) {
      checksum.add(i, terms[i].asNumber());
      if (i == 0 || Term.compare(terms[i - 1], terms[i]) != 0) {
        distinct++;
      }
    }
    report.put("distinct", distinct);
    report.put("checksum", checksum.value());
  }
}
