package io.jspex.internal.hwmodel.value;

/** Guesses how one sequence of raw values goes on. Before its first value it guesses 0. */
public interface ValuePredictor {
  /** The value that will come {@code ahead} places after the last, from 1. It changes no state. */
  long predict(int ahead);

  /** Learns the sequence's next true value. */
  void train(long value);
}
