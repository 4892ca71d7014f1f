package io.jspex.e2e.threaded;

import static io.jspex.e2e.threaded.Team.print;

import io.jspex.Atomic;
import io.jspex.Transactions;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;

/** Atomic methods of every shape under contention. It prints only what no order can change. */
public final class AtomicMethods {
  private static final int THREADS = 4;
  private static final int ROUNDS = 40;

  private static long total;
  private static double real;
  private static final List<String> NAMES = new ArrayList<>();
  private static final Map<Object, Integer> BY_IDENTITY = new HashMap<>();
  private static final StringBuffer TEXT = new StringBuffer();
  private static final AtomicLong COUNTER = new AtomicLong();
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final ThreadLocal<int[]> MINE = ThreadLocal.withInitial(() -> new int[1]);
  private static final int[] SLIDING = new int[40];
  private static BigInteger power = BigInteger.ONE;

  private int own;

  private AtomicMethods() {}

  interface Defaults {
    @Atomic
    default char viaInterface(char c) {
      total++;
      return c;
    }
  }

  /** Changes its parameters, which a second attempt must not see. */
  @Atomic
  static double everyType(long a, int b, double c, float d, byte e, Object f, short[] g) {
    a += b;
    b++;
    c *= d;
    total += a + b + e + g.length;
    real += c;
    g = null;
    return f == null ? c : -1;
  }

  @Atomic
  synchronized int synchronisedToo() {
    return ++own;
  }

  @Atomic
  static void nested(int depth) {
    total++;
    if (depth > 0) {
      Transactions.atomic(() -> nested(depth - 1));
    }
  }

  @Atomic
  static void throwing() throws IOException {
    try {
      total += 100;
      throw new IOException("kept");
    } finally {
      total -= 99;
    }
  }

  @Atomic
  static void catchingEverything() {
    try {
      total++;
    } catch (Throwable restart) {
      total += 1_000_000;
    }
  }

  @Atomic
  static void libraries(int thread, int round) {
    NAMES.add("t" + thread + "r" + round);
    BY_IDENTITY.put(new Object(), round);
    TEXT.append(round % 10);
    COUNTER.incrementAndGet();
    MINE.get()[0]++;
    power = power.multiply(BigInteger.valueOf(3));
    System.arraycopy(SLIDING, 0, SLIDING, 1, SLIDING.length - 1);
    SLIDING[0] = SLIDING.clone()[1] + 1;
    LOCK.lock();
    try {
      total++;
    } finally {
      LOCK.unlock();
    }
  }

  public static void main(String[] arguments) throws Exception {
    AtomicMethods shared = new AtomicMethods();
    AtomicLong returned = new AtomicLong();
    Team.run(
        THREADS,
        thread -> {
          for (int round = 0; round < ROUNDS; round++) {
            long sum = (long) everyType(1, 2, 1.5, 2, (byte) 3, null, new short[4]);
            sum += shared.synchronisedToo() + new Defaults() {}.viaInterface('a');
            sum += Transactions.atomic(() -> total >= 0 ? 1 : 0);
            nested(3);
            catchingEverything();
            libraries(thread, round);
            try {
              throwing();
            } catch (IOException e) {
              returned.addAndGet(sum + e.getMessage().length());
            }
          }
          returned.addAndGet(MINE.get()[0]);
        });
    print("totals", total + " " + real + " " + shared.own + " " + returned + " " + COUNTER);
    print(
        "libraries", new HashSet<>(NAMES).size() + " " + BY_IDENTITY.size() + " " + TEXT.length());
    print("arrays", Arrays.toString(SLIDING) + " " + power);
  }
}
