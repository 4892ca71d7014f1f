package io.jspex.e2e.threaded;

import static io.jspex.e2e.threaded.Team.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.RecursiveTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Uses every kind of synchronisation, and prints only what no interleaving can change. */
public final class Primitives {
  private static final int THREADS = 6;
  private static final int ROUNDS = 100;

  private static int plain;
  private static volatile int baton;

  private Primitives() {}

  public static void main(String[] arguments) throws Exception {
    monitors();
    waitAndNotify();
    interrupts();
    states();
    volatilesAndAtomics();
    locks();
    barriers();
    queues();
    executors();
    time();
    output();
    print("initialiser", StartsInInitialiser.VALUE);
    watchdog();
  }

  /** The program ends long before this daemon is due. */
  private static void watchdog() {
    new Timer(true)
        .schedule(
            new TimerTask() {
              @Override
              public void run() {
                Runtime.getRuntime().halt(9);
              }
            },
            3_600_000);
  }

  private static synchronized void slowIncrement() {
    int seen = plain;
    Thread.yield();
    plain = seen + 1;
  }

  private static void monitors() throws Exception {
    Hashtable<Integer, Integer> table = new Hashtable<>();
    StringBuffer buffer = new StringBuffer();
    Team.run(
        THREADS,
        thread -> {
          for (int i = 0; i < ROUNDS; i++) {
            slowIncrement();
            synchronized (Primitives.class) {
              slowIncrement();
            }
            table.merge(i % 7, 1, Integer::sum);
            buffer.append('x');
          }
        });
    print("monitors", plain + " " + new TreeMap<>(table) + " " + buffer.length());
    synchronized (table) {
      print("holdsLock", Thread.holdsLock(table) + " " + Thread.holdsLock(buffer));
      Predicate<Object> holds = Thread::holdsLock;
      print("by reference", holds.test(table));
    }
    try {
      table.notify();
    } catch (IllegalMonitorStateException e) {
      print("not the owner", Thread.holdsLock(table));
    }
  }

  private static void waitAndNotify() throws Exception {
    StringBuilder order = new StringBuilder();
    Runnable wakeAll = order::notifyAll;
    Team.run(
        3,
        thread -> {
          for (int i = 0; i < 5; i++) {
            synchronized (order) {
              while (order.length() % 3 != thread) {
                order.wait();
              }
              order.append(thread);
              wakeAll.run();
            }
          }
        });
    print("turns", order);
  }

  private static void interrupts() throws Exception {
    Object lock = new Object();
    List<Team.Work> waits =
        List.of(
            unused -> Thread.sleep(1_000_000),
            unused -> new CountDownLatch(1).await(),
            unused -> Thread.currentThread().join(),
            unused -> {
              synchronized (lock) {
                lock.wait();
              }
            });
    AtomicInteger thrown = new AtomicInteger();
    for (Team.Work wait : waits) {
      for (int delay = 0; delay < 2; delay++) {
        Thread thread =
            Team.start(
                "sleeper",
                unused -> {
                  try {
                    wait.run(0);
                  } catch (InterruptedException e) {
                    thrown.addAndGet(Thread.currentThread().isInterrupted() ? 0 : 1);
                  }
                });
        Thread.sleep(delay * 5);
        thread.interrupt();
        thread.join();
      }
    }
    print("interrupted", thrown);
  }

  private static void states() throws Exception {
    Object lock = new Object();
    Thread blocked;
    synchronized (lock) {
      blocked =
          Team.start(
              "blocked",
              unused -> {
                synchronized (lock) {
                  print("status kept", Thread.interrupted());
                }
              });
      while (blocked.getState() != Thread.State.BLOCKED) {
        Thread.sleep(1);
      }
      blocked.interrupt();
      Thread.sleep(20);
      print("blocked", blocked.isInterrupted() + " " + blocked.getState());
    }
    blocked.join();
    print("ended", blocked.isAlive() + " " + blocked.getState());
  }

  private static void volatilesAndAtomics() throws Exception {
    AtomicLong sum = new AtomicLong();
    LongAdder adder = new LongAdder();
    Map<Integer, Integer> map = new ConcurrentHashMap<>();
    Team.run(
        THREADS,
        thread -> {
          while (baton != thread) {
            Thread.onSpinWait();
          }
          baton = thread + 1;
          for (int i = 0; i < ROUNDS; i++) {
            sum.addAndGet(i);
            adder.increment();
            map.merge(i, 1, Integer::sum);
          }
        });
    print("atomics", sum + " " + adder + " " + map.values().stream().mapToInt(i -> i).sum());
  }

  private static void locks() throws Exception {
    ReentrantLock fair = new ReentrantLock(true);
    ReentrantReadWriteLock readWrite = new ReentrantReadWriteLock();
    StampedLock stamped = new StampedLock();
    Semaphore one = new Semaphore(1);
    int[] counts = new int[4];
    Team.run(
        THREADS,
        thread -> {
          for (int i = 0; i < ROUNDS / 4; i++) {
            fair.lock();
            counts[0]++;
            fair.unlock();
            readWrite.writeLock().lock();
            counts[1]++;
            readWrite.writeLock().unlock();
            long stamp = stamped.writeLock();
            counts[2]++;
            stamped.unlock(stamp);
            one.acquire();
            counts[3]++;
            one.release();
          }
        });
    print("locks", Arrays.toString(counts));
  }

  private static void barriers() throws Exception {
    int[] cells = new int[THREADS];
    List<Integer> sums = new ArrayList<>();
    CyclicBarrier barrier = new CyclicBarrier(THREADS, () -> sums.add(IntStream.of(cells).sum()));
    Phaser phaser = new Phaser(THREADS);
    Exchanger<Integer> exchanger = new Exchanger<>();
    AtomicInteger exchanged = new AtomicInteger();
    Team.run(
        THREADS,
        thread -> {
          for (int round = 0; round < 4; round++) {
            cells[thread] += thread;
            barrier.await();
            phaser.arriveAndAwaitAdvance();
          }
          exchanged.addAndGet(exchanger.exchange(thread));
        });
    print("barriers", sums + " " + phaser.getPhase() + " " + exchanged);
  }

  private static void queues() throws Exception {
    for (BlockingQueue<Integer> queue :
        List.<BlockingQueue<Integer>>of(
            new ArrayBlockingQueue<>(2), new LinkedBlockingQueue<>(3), new SynchronousQueue<>())) {
      AtomicLong sum = new AtomicLong();
      Team.run(
          4,
          thread -> {
            for (int i = 0; i < ROUNDS / 4; i++) {
              if (thread % 2 == 0) {
                queue.put(i);
              } else {
                sum.addAndGet(queue.take());
              }
            }
          });
      print(queue.getClass().getSimpleName(), sum + " " + queue.poll(2, TimeUnit.MILLISECONDS));
    }
  }

  @SuppressWarnings("serial")
  private static final class Fibonacci extends RecursiveTask<Integer> {
    private final int n;

    Fibonacci(int n) {
      this.n = n;
    }

    @Override
    protected Integer compute() {
      if (n < 2) {
        return n;
      }
      Fibonacci other = new Fibonacci(n - 1);
      other.fork();
      return new Fibonacci(n - 2).compute() + other.join();
    }
  }

  private static void executors() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    List<Future<Integer>> squares = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      int n = i;
      squares.add(pool.submit(() -> n * n));
    }
    int sum = 0;
    for (Future<Integer> square : squares) {
      sum += square.get();
    }
    pool.shutdown();
    print("executor", sum + " " + pool.awaitTermination(1, TimeUnit.MINUTES));
    print("fork-join", new ForkJoinPool(4).invoke(new Fibonacci(12)));
    print("parallel stream", IntStream.range(0, 5000).parallel().mapToLong(i -> i).sum());
    print(
        "future",
        CompletableFuture.supplyAsync(() -> 6)
            .thenCombineAsync(CompletableFuture.supplyAsync(() -> 7), (a, b) -> a * b)
            .get());
  }

  private static void time() throws Exception {
    long start = System.nanoTime();
    long wallStart = System.currentTimeMillis();
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    print("scheduled", timer.schedule(() -> "ran", 20, TimeUnit.MILLISECONDS).get());
    timer.shutdown();
    CountDownLatch rung = new CountDownLatch(1);
    new Timer(true)
        .schedule(
            new TimerTask() {
              @Override
              public void run() {
                rung.countDown();
              }
            },
            20);
    rung.await();
    new Napper().run();
    long elapsed = System.nanoTime() - start;
    print(
        "time passed",
        (elapsed >= 55_000_000) + " " + (System.currentTimeMillis() - wallStart >= 55));
  }

  /** The call names this class, not Thread. */
  private static final class Napper extends Thread {
    @Override
    public void run() {
      try {
        sleep(20);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }

  /** The JDK's own code must wait for a monitor that the program holds. */
  private static void output() throws Exception {
    Team.run(
        3,
        thread -> {
          synchronized (System.out) {
            System.out.print("whole ");
            Thread.sleep(2);
            System.out.println("line");
          }
        });
  }

  private static final class StartsInInitialiser {
    static final int VALUE = CompletableFuture.supplyAsync(new Seven()).join();
  }

  private static final class Seven implements Supplier<Integer> {
    @Override
    public Integer get() {
      return 7;
    }
  }
}
