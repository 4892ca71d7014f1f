package io.jspex.e2e.threaded;

/** Runs code on several threads, and waits for them. */
public final class Team {
  /** A thread's work, given its number. */
  public interface Work {
    void run(int thread) throws Exception;
  }

  private Team() {}

  public static void run(int threads, Work work) throws InterruptedException {
    Thread[] team = new Thread[threads];
    for (int i = 0; i < threads; i++) {
      int number = i;
      team[i] = start("worker-" + i, unused -> work.run(number));
    }
    for (Thread thread : team) {
      thread.join();
    }
  }

  public static Thread start(String name, Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run(0);
              } catch (Throwable failure) {
                failure.printStackTrace();
                System.exit(1);
              }
            },
            name);
    thread.start();
    return thread;
  }

  public static void print(String name, Object value) {
    System.out.println(name + ": " + value);
  }
}
