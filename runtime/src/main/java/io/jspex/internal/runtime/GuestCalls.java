package io.jspex.internal.runtime;

import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexRegions;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.guest.DirectListener;
import io.jspex.internal.runtime.guest.GuestListener;
import io.jspex.internal.runtime.guest.GuestTask;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Receives the guest's calls to the API, and decides what each means where it was made. */
public final class GuestCalls implements JspexRegions {
  /** A lambda's arguments are what it captures. */
  private static final ClassValue<Integer> CAPTURED_WORDS =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          if (!type.isHidden()) {
            return 1;
          }
          int words = 0;
          for (Field field : type.getDeclaredFields()) {
            words += Modifier.isStatic(field.getModifiers()) ? 0 : 1;
          }
          return words;
        }
      };

  private final Simulator simulator;
  private final CodeRegistry code;

  /** Of the one thread that has the machine. */
  private int nestedRegions;

  public GuestCalls(Simulator simulator, CodeRegistry code) {
    this.simulator = simulator;
    this.code = code;
  }

  /** The listener of this thread's guest code, even if that is just now in host code. */
  private static @Nullable GuestListener listener() {
    return JspexHooks.guest == Thread.currentThread() ? (GuestListener) JspexHooks.listener : null;
  }

  private static boolean isInTask() {
    GuestListener listener = listener();
    return listener != null && listener.task() != null;
  }

  @Override
  public void runTasks(Runnable root) {
    if (isInTask()) {
      throw TaskCollector.nestedRun();
    }
    outsideMeasuredCode(
        () -> {
          collectAndRun(root);
          return 0;
        });
  }

  @Override
  public long runLoop(int from, int to, boolean mayExit, long[] carried, IntPredicate body) {
    if (isInTask() || !simulator.takesLoops) {
      return LOOP_NOT_TAKEN;
    }
    return outsideMeasuredCode(
        () -> {
          if (TaskCollector.isOpen()) {
            return LOOP_NOT_TAKEN;
          }
          GuestLoop loop = new GuestLoop(simulator, from, to, mayExit, carried, body);
          return simulator.runLoop(loop) ? loop.stoppedAt() : LOOP_NOT_TAKEN;
        });
  }

  @Override
  public void markLoop(int kind, Object target, int index, long number) {
    if (JspexHooks.isGuest()) {
      JspexHooks.enterHost();
      try {
        Objects.requireNonNull(listener()).mark(kind, target, index, number);
      } finally {
        JspexHooks.leaveHost();
      }
    }
  }

  /** Runs a region, which measured code may have called, with that code's hooks off. */
  private static long outsideMeasuredCode(LongSupplier region) {
    GuestListener measuring = listener();
    int hostDepth = JspexHooks.hostDepth;
    if (measuring != null) {
      JspexHooks.guest = null;
    }
    try {
      return region.getAsLong();
    } finally {
      if (measuring != null) {
        JspexHooks.listener = measuring;
        JspexHooks.hostDepth = hostDepth;
        JspexHooks.guest = Thread.currentThread();
      }
    }
  }

  @Override
  public int changeRealm(int realm) {
    if (isInTask()) {
      throw TaskCollector.outsideRoot();
    }
    return TaskCollector.changeRealm(realm);
  }

  private void collectAndRun(Runnable root) {
    try (TaskCollector collector = TaskCollector.open()) {
      root.run();
      if (!simulator.runTasks(collector.roots())) {
        collector.runInOrder(GuestTask::runBody);
      }
    }
  }

  @Override
  public void enqueue(long timestamp, boolean hinted, long hint, LongConsumer body) {
    boolean fromGuest = JspexHooks.isGuest();
    JspexHooks.enterHost();
    try {
      GuestListener listener = listener();
      int site = listener == null ? Counters.NO_SITE : listener.applicationSite();
      int words = CAPTURED_WORDS.get(body.getClass());
      GuestTask task = new GuestTask(simulator, timestamp, site, words, body, null);
      if (hinted) {
        task.setHint(hint, null);
      }
      enqueue(task, fromGuest);
    } finally {
      JspexHooks.leaveHost();
    }
  }

  @Override
  public void enqueueCall(
      long timestamp, long hint, @Nullable Object hintObject, Runnable call, int siteId) {
    boolean fromGuest = JspexHooks.isGuest();
    JspexHooks.enterHost();
    try {
      Site.Task site = (Site.Task) code.site(siteId);
      GuestTask task = new GuestTask(simulator, timestamp, siteId, site.argumentWords, null, call);
      if (site.hinted) {
        task.setHint(hint, hintObject);
      }
      enqueue(task, fromGuest);
    } finally {
      JspexHooks.leaveHost();
    }
  }

  private void enqueue(GuestTask child, boolean fromGuest) {
    GuestListener listener = listener();
    GuestTask parent = listener == null ? null : listener.task();
    if (listener != null && parent != null) {
      if (!fromGuest && !(listener instanceof DirectListener)) {
        throw new IllegalStateException("a class's initialiser or loader cannot enqueue a task");
      }
      TaskCollector.checkOrder(parent.timestamp(), child);
      child.setRealm(parent.realm());
      listener.enqueue(child);
    } else {
      TaskCollector.enqueue(child);
    }
  }

  @Override
  public boolean isUnmodelledDispatch() {
    return TaskCollector.takeDispatch();
  }

  @Override
  public void enterRegion(String name) {
    // A task is measured anyway, and a root never is.
    if (listener() != null) {
      nestedRegions += isInTask() ? 0 : 1;
    } else if (!TaskCollector.isOpen()) {
      simulator.enterSerial(name);
    }
  }

  @Override
  public void leaveRegion() {
    if (listener() == null || isInTask()) {
      return;
    }
    if (nestedRegions > 0) {
      nestedRegions--;
    } else {
      simulator.leaveSerial();
    }
  }

  @Override
  public void answer(String key, Object value) {
    boolean fromGuest = JspexHooks.isGuest();
    JspexHooks.enterHost();
    try {
      GuestListener listener = listener();
      if (fromGuest && listener != null) {
        listener.barrier();
      }
      simulator.answer(key, value);
    } finally {
      JspexHooks.leaveHost();
    }
  }

  @Override
  public void allocatedInSetUp(Object object, int site) {
    simulator.placeInOrder(object, code.site(site) instanceof Site.Nested);
  }
}
