package io.jspex;

import java.util.function.IntPredicate;
import java.util.function.LongConsumer;

/**
 * The agent replaces each body here with a call to its hook of the same name and signature. The
 * signatures use JDK types alone, so a copy of the API in any class loader reaches the one runtime.
 * Released programs carry this class: add methods, but never change one.
 */
final class AgentLink {
  static final long LOOP_NOT_TAKEN = Long.MIN_VALUE;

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

  static long runLoop(int from, int to, boolean mayExit, long[] carried, IntPredicate body) {
    return LOOP_NOT_TAKEN;
  }

  static void markLoop(int kind, Object target, int index, long number) {}
}
