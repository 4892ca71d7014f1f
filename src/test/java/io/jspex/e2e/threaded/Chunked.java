package io.jspex.e2e.threaded;

import static io.jspex.e2e.threaded.Team.print;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntUnaryOperator;

/** Unmarked threads that do what is hard to run in chunks. Its output never varies. */
public final class Chunked {
  private static final int THREADS = 4;
  private static final int TURNS = 300;
  private static final int LINE = 16;
  private static final VarHandle TOTAL = handle();

  private static int underClassLock;
  private static volatile int total;

  private final int[] cells = new int[(THREADS + 2) * LINE];
  private final ReentrantLock lock = new ReentrantLock();
  private final AtomicReference<Link> stack = new AtomicReference<>();
  private volatile int flag;
  private int unseen;
  private boolean done;

  private Chunked() {}

  private static VarHandle handle() {
    try {
      return MethodHandles.lookup().findStaticVarHandle(Chunked.class, "total", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no handle", e);
    }
  }

  public static void main(String[] arguments) throws Exception {
    new Chunked().disjointSections();
    new Chunked().returnedFrames();
    new Chunked().newObjects();
    atomics();
    new Chunked().barriers();
    new Chunked().exceptions();
    new Chunked().poller();
    if (arguments.length > 0) {
      new Chunked().unseenStore();
      print("overflowed", overflows());
      new Chunked().leaveDaemons();
    }
  }

  private void disjointSections() throws InterruptedException {
    Object monitor = new long[LINE];
    Team.run(
        THREADS,
        thread -> {
          int[] own = new int[3 * LINE];
          ReentrantLock shared = lock;
          for (int turn = 0; turn < TURNS; turn++) {
            synchronized (monitor) { // monitor
              own[LINE]++;
            }
          }
          for (int turn = 0; turn < TURNS; turn++) {
            shared.lock();
            own[LINE]++;
            shared.unlock();
          }
          cells[thread] = own[LINE];
        });
    print("sections", Arrays.stream(cells).sum());
  }

  /** The increment's frames have long returned when another thread's commit undoes it. */
  private void returnedFrames() throws InterruptedException {
    Team.run(
        THREADS,
        thread -> {
          long sum = 0;
          for (int turn = 0; turn < TURNS; turn++) {
            sum += descend(turn % 7, 1.5, turn);
            count();
          }
          cells[LINE + thread] = (int) sum;
        });
    print("frames", cells[0] + " " + cells[LINE] + " " + cells[LINE + 3] + " " + underClassLock);
  }

  private long descend(int depth, double scale, long carried) {
    if (depth > 0) {
      return carried + (long) (scale * descend(depth - 1, scale + 1, 3 * carried % 11));
    }
    synchronized (this) {
      cells[0]++; // contended
    }
    return carried;
  }

  private static synchronized void count() {
    underClassLock++;
  }

  private abstract static class Early {
    final int seen = peek();

    abstract int peek();
  }

  /** Its outer object is stored, and read, before its superclass's constructor has returned. */
  private final class Link extends Early {
    final IntUnaryOperator function;
    final Object[] boxes;
    Link next;

    Link(int number) {
      long wide = number;
      function = value -> (int) (value + wide) + seen;
      boxes = new Object[] {number, 1000L * number, 0.5 * number, this};
    }

    @Override
    int peek() {
      return cells.length;
    }
  }

  private void newObjects() throws InterruptedException {
    Map<Integer, Link> byNumber = new HashMap<>();
    List<Link> inOrder = new ArrayList<>();
    Team.run(
        THREADS,
        thread -> {
          for (int turn = 0; turn < TURNS; turn++) {
            Link link = new Link(thread * TURNS + turn);
            do {
              link.next = stack.get();
            } while (!stack.compareAndSet(link.next, link));
            synchronized (link) {
              synchronized (byNumber) {
                byNumber.put(link.function.applyAsInt(0), link);
                inOrder.add(inOrder.size() - Math.min(inOrder.size(), turn % 3), link);
              }
            }
          }
        });
    long sum = 0;
    for (Link link = stack.get(); link != null; link = link.next) {
      boolean same = link.boxes[3] == link && byNumber.get(link.function.applyAsInt(0)) == link;
      sum += same ? (Integer) link.boxes[0] + (Long) link.boxes[1] + (Double) link.boxes[2] : -1e9;
    }
    print("objects", sum + " " + new HashSet<>(inOrder).size());
  }

  private static void atomics() throws InterruptedException {
    AtomicLong sum = new AtomicLong();
    AtomicBoolean held = new AtomicBoolean();
    int[] guarded = new int[1];
    Team.run(
        THREADS,
        thread -> {
          for (int turn = 0; turn < TURNS; turn++) {
            sum.addAndGet(-1L << 33);
            TOTAL.getAndAdd(-3);
            while (!held.compareAndSet(false, true)) {
              Thread.onSpinWait();
            }
            guarded[0]++;
            held.set(false);
          }
        });
    print("atomics", sum + " " + total + " " + guarded[0]);
  }

  /** The first round of each kind only links the code. */
  private void barriers() throws InterruptedException {
    int[] read = new int[6];
    for (int round = 1; round <= read.length; round++) {
      int awaited = round;
      int[] data = new int[3 * LINE];
      Team.run(
          2,
          thread -> {
            if (thread == 0) {
              read[awaited - 1] =
                  awaited <= 2
                      ? passStored(awaited, data)
                      : awaited <= 4 ? passQuiet(awaited, data) : passKeeping(awaited);
            } else {
              dawdle();
              if (awaited <= 2) {
                data[LINE] = 7;
              }
              dawdle();
              flag = awaited;
            }
          });
    }
    print("barriers", Arrays.toString(read));
  }

  private int passStored(int round, int[] data) {
    while (flag < round) {
      Thread.onSpinWait();
    }
    return data[LINE]; // stored late
  }

  private int passQuiet(int round, int[] data) {
    while (flag < round) {
      Thread.onSpinWait();
    }
    return data[LINE]; // never stored
  }

  private int passKeeping(int round) {
    int value;
    do {
      value = flag;
    } while (value < round);
    return value;
  }

  private static void dawdle() {
    for (int turn = 0; turn < 1000; turn++) {
      Thread.onSpinWait();
    }
  }

  /** Each exception is reached past a flag, or with a value, that may yet be rolled back. */
  private void exceptions() throws InterruptedException {
    Team.run(
        THREADS,
        thread -> {
          for (int turn = 0; turn < TURNS / 4; turn++) {
            try {
              synchronized (this) {
                int number = ++cells[0];
                cells[1] += 12 / (number % 5) + cells[number % 7 == 0 ? -1 : 3];
              }
            } catch (ArithmeticException | ArrayIndexOutOfBoundsException e) {
              synchronized (this) {
                cells[2]++;
              }
            }
          }
        });
    print("exceptions", cells[0] + " " + cells[1] + " " + cells[2]);
  }

  /** The poller's short chunks would roll the other thread's long ones back for ever. */
  private void poller() throws InterruptedException {
    Team.run(
        2,
        thread -> {
          if (thread == 1) {
            synchronized (this) {
              dawdleBriefly(cells[0]);
              done = true;
            }
          }
          for (boolean over = false; !over; ) {
            synchronized (this) {
              cells[0]++;
              over = done;
            }
          }
        });
    print("polled", done);
  }

  private static void dawdleBriefly(int start) {
    for (int turn = start; turn < start + 100; turn++) {
      Thread.onSpinWait();
    }
  }

  private void unseenStore() throws InterruptedException, NoSuchFieldException {
    Field field = Chunked.class.getDeclaredField("flag");
    Team.run(
        2,
        thread -> {
          if (thread == 0) {
            unseen = passQuiet(1, cells) + 1;
          } else {
            dawdle();
            field.setInt(this, 1);
          }
        });
    print("unseen", unseen);
  }

  /** The JVM exits while one of them spins, and the other computes. */
  private void leaveDaemons() {
    for (Runnable work : List.<Runnable>of(() -> passQuiet(1, cells), Chunked::countForEver)) {
      Thread daemon = new Thread(work);
      daemon.setDaemon(true);
      daemon.start();
    }
    dawdle();
  }

  private static void countForEver() {
    for (long turn = 0; turn >= 0; turn++) {
      Thread.onSpinWait();
    }
  }

  private static boolean overflows() {
    try {
      return recurse(new int[1]) < 0;
    } catch (StackOverflowError e) {
      return true;
    }
  }

  private static int recurse(int[] depth) {
    return ++depth[0] < 0 ? 0 : recurse(depth) + 1;
  }
}
