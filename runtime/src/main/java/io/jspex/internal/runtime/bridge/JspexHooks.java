package io.jspex.internal.runtime.bridge;

import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The hooks. Each comes before the instruction that it describes, and does nothing unless guest
 * code is running: only on one thread at a time, and not while that thread is in host code (class
 * loading, linkage, initialisers, or the runtime itself). A site is an index into the site table.
 */
public final class JspexHooks {
  // Not volatile: only the guest thread can find itself in `guest`, and it was handed control
  // through a lock or a volatile.
  public static @Nullable Thread guest;
  public static int hostDepth;

  /** The depth inside the runtime itself, where even monitors and the clock are the host's. */
  public static final int RUNTIME = 1 << 20;

  /** The thread whose allocations outside regions are given addresses in order. */
  public static @Nullable Thread setUpThread;

  /** Set just before the runtime calls a task method, so that its prologue lets the call in. */
  public static boolean dispatching;

  @SuppressWarnings("NullAway.Init") // Set whenever `guest` is.
  public static JspexListener listener;

  /** Set before any class is rewritten; null again after an attach. */
  public static @Nullable JspexRegions regions;

  private static boolean claimed;

  /** Whether the program has called Prefetch on a machine that simulates. */
  public static boolean ignoredPrefetch;

  private JspexHooks() {}

  /** Returns false if an agent is already at work in this JVM. */
  public static synchronized boolean claim() {
    boolean free = !claimed;
    claimed = true;
    return free;
  }

  /** Ends an attach, and lets go of its runtime. */
  public static synchronized void release() {
    regions = null;
    ignoredPrefetch = false;
    claimed = false;
  }

  /**
   * Whether this thread is the guest, in host code or not. One that is expected waits until it is.
   */
  public static boolean hasTurn() {
    Thread current = Thread.currentThread();
    return current == guest || (JspexArrival.expected != null && JspexArrival.admit(current));
  }

  public static boolean isGuest() {
    return hasTurn() && hostDepth == 0;
  }

  /** Adds to the depth, if this thread is the guest. */
  public static void changeDepth(int change) {
    if (hasTurn()) {
      hostDepth += change;
    }
  }

  public static void enterHost() {
    changeDepth(1);
  }

  public static void leaveHost() {
    changeDepth(-1);
  }

  /** Instructions since the previous hook. */
  public static void count(int instructions) {
    if (isGuest()) {
      notify(JspexListener.COUNT, null, instructions, null, 0);
    }
  }

  public static void field(@Nullable Object base, int site) {
    if (isGuest()) {
      notify(JspexListener.FIELD, base, 0, null, site);
    }
  }

  public static void staticField(int site) {
    if (isGuest()) {
      notify(JspexListener.FIELD, null, 0, null, site);
    }
  }

  public static void element(@Nullable Object array, int index, int site) {
    if (isGuest()) {
      notify(JspexListener.ELEMENT, array, index, null, site);
    }
  }

  public static void referenceElement(
      @Nullable Object array, int index, @Nullable Object value, int site) {
    if (isGuest()) {
      notify(JspexListener.ELEMENT, array, index, value, site);
    }
  }

  /** Before a call or a {@code new} whose target may be unmodelled or not yet initialised. */
  public static void link(int site) {
    if (isGuest()) {
      notify(JspexListener.LINK, null, 0, null, site);
    }
  }

  /** On the way into code that can be neither undone nor counted. */
  public static void barrier(int site) {
    if (isGuest()) {
      notify(JspexListener.BARRIER, null, 0, null, site);
    }
  }

  /** On entry to a class initialiser that may have effects outside its class. */
  public static void initialiser(int site) {
    if (isGuest()) {
      notify(JspexListener.INITIALISER, null, 0, null, site);
    }
  }

  public static void monitor() {
    if (isGuest()) {
      notify(JspexListener.MONITOR, null, 0, null, 0);
    }
  }

  /** At the top of an exception handler. */
  public static void caught(Throwable thrown) {
    if (isGuest()) {
      notify(JspexListener.CAUGHT, thrown, 0, null, 0);
    }
  }

  public static void newArray(int length, int site) {
    if (isGuest()) {
      notify(JspexListener.NEW_ARRAY, null, length, null, site);
    }
  }

  /** In an object's first rewritten constructor, as soon as {@code this} can be used. */
  public static void constructing(Object object, int site) {
    if (isGuest()) {
      notify(JspexListener.CONSTRUCTING, object, 0, null, site);
    }
  }

  /** After an object is complete. The code goes on with the object returned. */
  public static @Nullable Object created(@Nullable Object object, int site) {
    return isGuest() ? notify(JspexListener.CREATED, object, 0, null, site) : object;
  }

  /** As {@link #created}, in the application's own code. */
  public static @Nullable Object createdByApplication(Object object, int site) {
    if (isGuest()) {
      return notify(JspexListener.CREATED, object, 0, null, site);
    }
    if (Thread.currentThread() == setUpThread) {
      runtime().allocatedInSetUp(object, site);
    }
    return object;
  }

  /** After a call that may have made its result without hooks. */
  public static @Nullable Object returned(@Nullable Object result, int site) {
    return isGuest() ? notify(JspexListener.RETURNED, result, 0, null, site) : result;
  }

  /** Before an intrinsic, with its first three reference and first four integer arguments. */
  @SuppressWarnings("TooManyParameters")
  public static void intrinsic(
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      long i,
      long j,
      long k,
      long l,
      int site) {
    if (isGuest()) {
      hostDepth = RUNTIME;
      try {
        listener.intrinsic(a, b, c, i, j, k, l, site);
      } finally {
        hostDepth = 0;
      }
    }
  }

  /** One copy out of line keeps every hook small enough for the JIT to inline. */
  @DontInline
  private static @Nullable Object notify(
      int hook, @Nullable Object object, int number, @Nullable Object value, int site) {
    hostDepth = RUNTIME;
    try {
      return listener.hook(hook, object, number, value, site);
    } finally {
      hostDepth = 0;
    }
  }

  /** The prologue of a task method: true for the runtime's call, false for one that enqueues. */
  public static boolean isDispatch() {
    if (Thread.currentThread() != guest || JspexThreads.scheduler != null) {
      return runtime().isUnmodelledDispatch();
    }
    boolean dispatch = dispatching;
    dispatching = false;
    return dispatch;
  }

  public static void enqueueCall(
      long timestamp, long hint, @Nullable Object hintObject, Runnable call, int site) {
    runtime().enqueueCall(timestamp, hint, hintObject, call, site);
  }

  /** Stands in for a task method that is wrongly declared. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void refuse(String message) {
    throw new IllegalStateException(message);
  }

  // The rest are the bodies of io.jspex.AgentLink's methods.

  public static boolean isAttached() {
    return true;
  }

  public static boolean weavesAtomic() {
    return true;
  }

  public static void abortTransaction() {
    JspexThreads.call(JspexScheduler.ABORT, null, 0, 0);
  }

  public static int changeRealm(int realm) {
    return runtime().changeRealm(realm);
  }

  public static long runLoop(int from, int to, boolean mayExit, long[] carried, IntPredicate body) {
    JspexRegions runtime = regions;
    return runtime == null
        ? JspexRegions.LOOP_NOT_TAKEN
        : runtime.runLoop(from, to, mayExit, carried, body);
  }

  public static void markLoop(int kind, @Nullable Object target, int index, long number) {
    JspexRegions runtime = regions;
    if (runtime != null && target != null) {
      runtime.markLoop(kind, target, index, number);
    }
  }

  public static void runTasks(Runnable root) {
    runtime().runTasks(root);
  }

  public static void enqueue(long timestamp, boolean hinted, long hint, LongConsumer task) {
    runtime().enqueue(timestamp, hinted, hint, task);
  }

  public static void enterRegion(String name) {
    JspexRegions runtime = regions;
    if (runtime != null) {
      runtime.enterRegion(name);
    }
  }

  public static void leaveRegion() {
    // A method that was running when an attach ended still calls this.
    JspexRegions runtime = regions;
    if (runtime != null) {
      runtime.leaveRegion();
    }
  }

  public static void answer(String key, Object value) {
    JspexRegions runtime = regions;
    if (runtime != null) {
      runtime.answer(key, value);
    }
  }

  public static void prefetch(@Nullable Object data, int from, int to) {
    JspexRegions runtime = regions;
    if (runtime != null && data != null) {
      runtime.prefetch(data, from, to);
    }
  }

  public static void markRemote(@Nullable Object data) {
    JspexRegions runtime = regions;
    if (runtime != null && data != null) {
      runtime.markRemote(data);
    }
  }

  /** For hooks that an attach never weaves. */
  private static JspexRegions runtime() {
    JspexRegions runtime = regions;
    if (runtime == null) {
      throw new IllegalStateException("jspex has not started");
    }
    return runtime;
  }
}
