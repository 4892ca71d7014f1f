package io.jspex.examples.threads;

import io.jspex.Transactions;
import java.util.function.Supplier;

/** A way to run critical sections. */
public interface Sync {
  void run(Runnable section);

  <T> T get(Supplier<T> section);

  /** For data that only one thread uses. */
  static Sync none() {
    return new Sync() {
      @Override
      public void run(Runnable section) {
        section.run();
      }

      @Override
      public <T> T get(Supplier<T> section) {
        return section.get();
      }
    };
  }

  static Sync transactions() {
    return new Sync() {
      @Override
      public void run(Runnable section) {
        Transactions.atomic(section);
      }

      @Override
      public <T> T get(Supplier<T> section) {
        return Transactions.atomic(section);
      }
    };
  }

  static Sync oneLock() {
    return new Sync() {
      @Override
      public synchronized void run(Runnable section) {
        section.run();
      }

      @Override
      public synchronized <T> T get(Supplier<T> section) {
        return section.get();
      }
    };
  }
}
