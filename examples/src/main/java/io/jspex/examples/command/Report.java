package io.jspex.examples.command;

import io.jspex.Answers;
import java.io.PrintStream;
import java.math.BigInteger;
import java.util.Locale;
import java.util.StringJoiner;

/** What one run says: its answer, also kept for {@code result.json}, and remarks on the side. */
public final class Report {
  private final String example;
  private final PrintStream remarks;
  private final StringJoiner answer = new StringJoiner(" ");

  public Report(String example, PrintStream remarks) {
    this.example = example;
    this.remarks = remarks;
  }

  /** Runs the timed region and remarks on its host time. */
  public void time(Runnable region) {
    long start = System.nanoTime();
    region.run();
    remark(
        String.format(Locale.ROOT, "timed region took %.3f s", (System.nanoTime() - start) / 1e9));
  }

  public void remark(String text) {
    remarks.println(example + ": " + text);
  }

  public void put(String key, long value) {
    Answers.put(key, value);
    answer.add(key + "=" + value);
  }

  public void put(String key, String value) {
    Answers.put(key, value);
    answer.add(key + "=" + value);
  }

  /** A number too large for a long is kept exactly, as text. */
  public void put(String key, BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      put(key, value.longValue());
    } else {
      put(key, value.toString());
    }
  }

  /** The {@code key=value} pairs so far, on one line. */
  public String answer() {
    return answer.toString();
  }
}
