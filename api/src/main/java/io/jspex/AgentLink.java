package io.jspex;

import java.util.function.LongConsumer;

/**
 * The agent replaces each body here with a call to its hook of the same name and signature. The
 * signatures use JDK types alone, so a copy of the API in any class loader reaches the one runtime.
 * Released programs carry this class: add methods, but never change one.
 */
final class AgentLink {
  private AgentLink() {}

  static boolean isAttached() {
    return false;
  }

  static void runTasks(Runnable root) {}

  static void enqueue(long timestamp, boolean hinted, long hint, LongConsumer task) {}

  static void enterRegion(String name) {}

  static void leaveRegion() {}

  static void answer(String key, Object value) {}

  static boolean weavesAtomic() {
    return false;
  }

  static void abortTransaction() {}

  static int changeRealm(int realm) {
    return 0;
  }

  static void prefetch(Object data, int from, int to) {}

  static void markRemote(Object data) {}
}
