package io.jspex.e2e.threaded;

import static io.jspex.e2e.threaded.Team.print;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.channels.Selector;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Programs in which some thread cannot go on. */
public final class Stuck {
  private Stuck() {}

  public static void main(String[] arguments) throws Exception {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> print("hook", "ran")));
    switch (arguments[0]) {
      case "monitors" -> crossedLocks();
      case "ticking" -> {
        Team.start(
            "ticker",
            unused -> {
              for (int tick = 0; tick < 100_000; tick++) {
                Thread.sleep(1000);
              }
              System.exit(7);
            });
        crossedLocks();
      }
      case "latch" -> new CountDownLatch(1).await();
      case "sockets" -> sockets();
      case "input" -> standardInput();
      case "initialiser" -> Team.run(2, thread -> print("value", Slow.VALUE));
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  private static void crossedLocks() throws Exception {
    Object monitor = new StringBuilder();
    ReentrantLock lock = new ReentrantLock();
    CyclicBarrier bothHoldOne = new CyclicBarrier(2);
    Team.run(
        2,
        thread -> {
          if (thread == 0) {
            synchronized (monitor) {
              bothHoldOne.await();
              lock.lock(); // first is stuck
            }
          } else {
            lock.lock();
            bothHoldOne.await();
            synchronized (monitor) { // second is stuck
              print("unreachable", true);
            }
          }
        });
  }

  private static void sockets() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      timeouts(server);
      ExecutorService pool = Executors.newSingleThreadExecutor();
      Future<Integer> echoed =
          pool.submit(
              () -> {
                try (Socket peer = server.accept()) {
                  int bytes = 0;
                  for (int next; (next = peer.getInputStream().read()) >= 0; bytes++) {
                    peer.getOutputStream().write(next + 1);
                  }
                  return bytes;
                }
              });
      Thread.sleep(10);
      int value = 0;
      try (Socket client = new Socket(server.getInetAddress(), server.getLocalPort())) {
        for (int i = 0; i < 10; i++) {
          client.getOutputStream().write(value);
          value = client.getInputStream().read();
        }
      }
      print("echoed", value + " " + echoed.get(1, TimeUnit.MINUTES));
      pool.shutdown();
    }
  }

  private static void timeouts(ServerSocket server) throws Exception {
    long start = System.nanoTime();
    server.setSoTimeout(50);
    try (Selector selector = Selector.open()) {
      selector.select(50);
      server.accept();
    } catch (SocketTimeoutException e) {
      print("timed out", System.nanoTime() - start >= 100_000_000);
    }
    server.setSoTimeout(0);
  }

  /** Nothing is ever written to it. */
  private static void standardInput() throws Exception {
    Team.start("reader", unused -> print("read", System.in.read()));
    Thread.sleep(10);
    print("main", "went on");
    System.exit(5);
  }

  private static final class Slow {
    static final int VALUE = nap();

    private static int nap() {
      LockSupport.parkNanos(1_000_000);
      return 3;
    }
  }
}
