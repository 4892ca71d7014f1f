package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.runtime.Console;
import io.jspex.internal.runtime.engine.ElidedLocks;
import io.jspex.internal.runtime.heap.Layouts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** Tells the user which threads are stuck, on what, and where. */
final class Deadlocks {
  private final Layouts layouts;
  private final GuestThreads threads;
  private final Monitors monitors;
  private volatile boolean reported;

  Deadlocks(Layouts layouts, GuestThreads threads, Monitors monitors) {
    this.layouts = layouts;
    this.threads = threads;
    this.monitors = monitors;
  }

  /** Whether a parked thread's blocker is a lock, which some thread has to release. */
  static boolean isLock(@Nullable Object blocker) {
    Class<?> host = blocker == null ? null : blocker.getClass().getNestHost();
    return host == ReentrantLock.class || host == ReentrantReadWriteLock.class;
  }

  boolean wereReported() {
    return reported;
  }

  void reportAll() {
    report("no thread can ever run again", threads.all());
  }

  /** For threads that wait for each other while others go on, perhaps for ever. */
  void reportAnyCycle() {
    if (reported) {
      return;
    }
    for (GuestThread start : threads.all()) {
      List<GuestThread> chain = new ArrayList<>();
      GuestThread next = start;
      while (next != null && !chain.contains(next)) {
        chain.add(next);
        next = next.timed || next.permit ? null : ownerAwaitedBy(next);
      }
      if (start.equals(next) && chain.size() > 1) {
        report("these threads wait for each other's locks", chain);
        return;
      }
    }
  }

  private @Nullable GuestThread ownerAwaitedBy(GuestThread thread) {
    Object blocker = thread.blocker;
    if (blocker != null && thread.waitingFor == GuestThread.Wait.MONITOR) {
      return monitors.ownerOf(blocker);
    }
    return blocker != null && thread.waitingFor == GuestThread.Wait.PERMIT && isLock(blocker)
        ? threads.find(new ElidedLocks(layouts).ownerOf(blocker))
        : null;
  }

  private void report(String finding, List<GuestThread> stuck) {
    reported = true;
    StringBuilder text = new StringBuilder("jspex: deadlock: " + finding + "\n");
    for (GuestThread thread : stuck) {
      text.append("\n").append(nameOf(thread)).append(' ').append(describeWait(thread));
      GuestThread owner = ownerAwaitedBy(thread);
      text.append(owner == null ? "" : ", which " + nameOf(owner) + " holds").append('\n');
      for (StackTraceElement frame : guestFrames(thread.thread.getStackTrace())) {
        text.append("\tat ").append(frame).append('\n');
      }
    }
    Console.print(text.append('\n').toString());
  }

  private static String nameOf(GuestThread thread) {
    return '"' + Text.printable(thread.thread.getName()) + '"';
  }

  private static String describeWait(GuestThread thread) {
    Object blocker = thread.blocker;
    String what = blocker == null ? "" : Monitors.describe(blocker);
    return switch (thread.waitingFor) {
      case MONITOR, ELISION -> "is blocked on " + what;
      case NOTIFICATION ->
          blocker instanceof Thread joined
              ? "waits for \"" + Text.printable(joined.getName()) + "\" to end"
              : "waits to be notified through " + what;
      case PERMIT ->
          blocker == null ? "is parked" : "is parked on a " + blocker.getClass().getName();
      case SLEEP -> "sleeps for ever";
      case NOTHING, HOST -> "waits in the JVM";
    };
  }

  private static List<StackTraceElement> guestFrames(StackTraceElement[] stack) {
    int first = 0;
    for (int i = 0; i < stack.length; i++) {
      first = stack[i].getClassName().startsWith("java.lang.Jspex") ? i + 1 : first;
    }
    List<StackTraceElement> frames =
        new ArrayList<>(Arrays.asList(stack).subList(first, stack.length));
    frames.removeIf(frame -> frame.getClassName().contains("$$Lambda"));
    return frames;
  }
}
