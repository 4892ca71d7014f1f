package io.jspex.examples.threads;

import io.jspex.Regions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Runs a parallel phase as a measured region. The caller is worker 0, so N workers need only N
 * cores. Starting and joining the others stay outside the region.
 */
public final class Team {
  public static final int MAX_THREADS = 1024;

  private final int threads;
  private final Consumer<Worker> warmUp;
  private final Consumer<Worker> work;
  private final CyclicBarrier barrier;
  private final AtomicReference<Throwable> firstFailure = new AtomicReference<>();

  private Team(int threads, Consumer<Worker> warmUp, Consumer<Worker> work) {
    this.warmUp = warmUp;
    this.threads = threads;
    this.work = work;
    this.barrier = new CyclicBarrier(threads);
  }

  /** Returns when all threads have ended, or then throws what the first one to fail threw. */
  public static void measure(String region, int threads, Consumer<Worker> work) {
    measure(region, threads, worker -> {}, work);
  }

  /** The same threads first run {@code warmUp}, outside the region. */
  public static void measure(
      String region, int threads, Consumer<Worker> warmUp, Consumer<Worker> work) {
    Team team = new Team(threads, warmUp, work);
    List<Thread> started = new ArrayList<>();
    team.recordingFailure(() -> team.lead(region, started));
    started.forEach(Team::join);
    Throwable failure = team.firstFailure.get();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void lead(String region, List<Thread> started) {
    for (int index = 1; index < threads; index++) {
      Worker follower = new Worker(index, threads, barrier);
      Thread thread = new Thread(() -> recordingFailure(() -> follow(follower)), "worker-" + index);
      thread.start();
      started.add(thread);
    }
    Worker leader = new Worker(0, threads, barrier);
    warmUp.accept(leader);
    leader.awaitOthers();
    Regions.measure(region, () -> workInRegion(leader));
  }

  private void follow(Worker follower) {
    warmUp.accept(follower);
    follower.awaitOthers();
    workInRegion(follower);
  }

  /** The barriers keep all work between the leader's opening and closing of the region. */
  private void workInRegion(Worker worker) {
    worker.awaitOthers();
    work.accept(worker);
    worker.awaitOthers();
  }

  private void recordingFailure(Runnable part) {
    try {
      part.run();
    } catch (RuntimeException | Error e) {
      firstFailure.compareAndSet(null, e);
      breakBarrier();
    }
  }

  /** Arriving interrupted breaks it for good; {@code reset} would strand those yet to arrive. */
  private void breakBarrier() {
    boolean wasInterrupted = Thread.currentThread().isInterrupted();
    Thread.currentThread().interrupt();
    try {
      barrier.await();
    } catch (InterruptedException | BrokenBarrierException expected) {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      } else {
        Thread.interrupted();
      }
    }
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
