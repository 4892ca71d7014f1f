package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * Times one launch of {@link GpuTags}. In each turn a warp checks tags, and its lanes that are free
 * to go run together as a wave. It takes its next iterations when no lane still polls.
 */
final class TagWarps {
  /** A warp stays within so many rounds of the oldest iteration, which bounds the jobs kept. */
  private static final int LEAD_ROUNDS = 64;

  /** To look at the queue, and for each entry in it. */
  private static final int QUEUE_INSTRUCTIONS = 4;

  /** With free checks, a blocked warp looks again after so many cycles. */
  private static final int FREE_POLL_CYCLES = 16;

  /** Runs iterations in the loop's order. */
  interface Source {
    /** Fills the job; returns false if the launch has no more. */
    boolean next(Job job);
  }

  private static final class Warp {
    final int id;
    final @Nullable Job[] current;
    final Job[][] queues;
    final int[] queued;
    long time;
    long nextJob;
    int polling;
    int deferred;

    Warp(int id, int lanes, int queueEntries) {
      this.id = id;
      current = new Job[lanes];
      queues = new Job[lanes][queueEntries];
      queued = new int[lanes];
    }
  }

  private final Gpu gpu;
  private final int threads;
  private final int queueEntries;
  private final int checkInstructions;
  private final boolean free;
  private final Warp[] warps;
  private final Counter[] polls;
  private final Counter waves;
  private final Counter deferrals;
  private final WarpCost cost;
  private final Job[] wave;
  private final Trace[] waveTraces;
  private final ObjectArrayList<Warp> active = new ObjectArrayList<>();
  private final ObjectArrayList<Job> spare = new ObjectArrayList<>();

  /** The jobs from {@link #oldest} up to {@link #made}; earlier ones are done. */
  private final LongObjectHashMap<Job> jobs = new LongObjectHashMap<>();

  /** The tags that the present turn loads, by segment. */
  private final LongArrayList tagSegments = new LongArrayList();

  private long oldest;
  private long made;
  private boolean exhausted;

  TagWarps(Gpu gpu) {
    this.gpu = gpu;
    Settings settings = gpu.chip.settings;
    int warpSize = gpu.device.warpSize;
    threads = settings.integer("gpu_tags.threads");
    queueEntries = settings.flag("gpu_tags.deferral") ? settings.integer("gpu_tags.queue") : 0;
    checkInstructions = settings.integer("gpu_tags.check_instructions");
    free = !settings.flag("gpu.overheads");
    warps = new Warp[(int) Longs.divideUp(threads, warpSize)];
    for (int id = 0; id < warps.length; id++) {
      warps[id] = new Warp(id, Math.min(warpSize, threads - id * warpSize), queueEntries);
    }
    Counters counters = gpu.chip.counters;
    polls =
        new Counter[] {
          counters.counter("gpu_tags.polls.true"),
          counters.counter("gpu_tags.polls.anti"),
          counters.counter("gpu_tags.polls.output")
        };
    waves = counters.counter("gpu_tags.waves");
    deferrals = counters.counter("gpu_tags.deferrals");
    cost = new WarpCost(gpu.device);
    wave = new Job[warpSize];
    waveTraces = new Trace[warpSize];
  }

  /** Returns the launch's cycles. */
  long launch(long first, Source source) {
    oldest = first;
    made = first;
    exhausted = false;
    Ports ports = new Ports(gpu.device);
    for (Warp warp : warps) {
      warp.time = 0;
      warp.nextJob = first + (long) warp.id * gpu.device.warpSize;
      active.add(warp);
    }
    long end = 0;
    while (!active.isEmpty()) {
      int earliest = 0;
      for (int i = 1; i < active.size(); i++) {
        earliest = active.get(i).time < active.get(earliest).time ? i : earliest;
      }
      Warp warp = active.get(earliest);
      retire(warp.time);
      if (warp.polling == 0 && warp.nextJob < oldest + (long) LEAD_ROUNDS * threads) {
        beginRound(warp, source);
      }
      if (warp.polling + warp.deferred == 0 && exhausted && warp.nextJob >= made) {
        active.removeAt(earliest);
      } else {
        end = Longs.max(end, takeTurn(warp, ports));
      }
    }
    retire(end);
    return end;
  }

  private void retire(long now) {
    while (oldest < made && jobs.get(oldest).doneAt <= now) {
      spare.add(jobs.remove(oldest++));
    }
  }

  private void beginRound(Warp warp, Source source) {
    while (!exhausted && made < warp.nextJob + warp.current.length) {
      Job job = spare.isEmpty() ? new Job() : spare.removeLast();
      job.begin(made);
      exhausted = !source.next(job);
      if (!exhausted) {
        jobs.put(made++, job);
      }
    }
    for (int lane = 0; lane < warp.current.length && warp.nextJob + lane < made; lane++) {
      warp.current[lane] = jobs.get(warp.nextJob + lane);
      warp.polling++;
    }
    warp.nextJob += threads;
  }

  /** Returns when its wave ends, or 0 if it has none. */
  private long takeTurn(Warp warp, Ports ports) {
    tagSegments.elementsCount = 0;
    int size = 0;
    int longestQueue = 0;
    int fresh = 0;
    for (int lane = 0; lane < warp.current.length; lane++) {
      longestQueue = warp.queued[lane] > longestQueue ? warp.queued[lane] : longestQueue;
      Job job = takeDeferred(warp, lane);
      Job current = warp.current[lane];
      if (job == null && current != null) {
        fresh += current.checked ? 0 : 1;
        job = takeCurrent(warp, lane, current);
      }
      if (job != null) {
        wave[size] = job;
        waveTraces[size++] = job.trace;
      }
    }
    cost.clear();
    if (!free) {
      chargeChecks(fresh, longestQueue, size);
    }
    gpu.lockstep.replay(waveTraces, size, cost);
    gpu.count(cost);
    long pause = cost.cycles() == 0 ? FREE_POLL_CYCLES : 0;
    warp.time = ports.serve(warp.id, warp.time, cost) + pause;
    for (int i = 0; i < size; i++) {
      wave[i].doneAt = warp.time;
    }
    waves.add(size > 0 ? 1 : 0);
    return size > 0 ? warp.time : 0;
  }

  private void chargeChecks(int fresh, int longestQueue, int running) {
    cost.execute(checkInstructions);
    cost.execute(queueEntries > 0 ? QUEUE_INSTRUCTIONS * (1L + longestQueue) : 0);
    if (fresh > 0) {
      cost.fetch(gpu.device.segmentsOf((long) fresh * Integer.BYTES)); // The inverted index.
    }
    if (!tagSegments.isEmpty() || fresh + running == 0) {
      cost.fetch(Longs.max(1, tagSegments.size()));
    }
    if (running > 0) {
      cost.fetch(1); // A fence, and then the tags.
    }
  }

  private @Nullable Job takeDeferred(Warp warp, int lane) {
    Job[] queue = warp.queues[lane];
    for (int i = 0; i < warp.queued[lane]; i++) {
      Job job = queue[i];
      if (isReady(job, warp.time)) {
        for (int later = i + 1; later < warp.queued[lane]; later++) {
          queue[later - 1] = queue[later];
        }
        warp.queued[lane]--;
        warp.deferred--;
        return job;
      }
    }
    return null;
  }

  private @Nullable Job takeCurrent(Warp warp, int lane, Job job) {
    job.checked = true;
    boolean ready = isReady(job, warp.time);
    if (!ready && warp.queued[lane] == queueEntries) {
      return null;
    }
    warp.current[lane] = null;
    warp.polling--;
    if (!ready) {
      warp.queues[lane][warp.queued[lane]++] = job;
      warp.deferred++;
      deferrals.increment();
    }
    return ready ? job : null;
  }

  private boolean isReady(Job job, long now) {
    for (; job.satisfied < job.awaited.size(); job.satisfied++) {
      long earlier = job.awaited.get(job.satisfied);
      // A tag takes a byte.
      long segment = earlier / gpu.device.segmentBytes;
      if (!tagSegments.contains(segment)) {
        tagSegments.add(segment);
      }
      if (earlier >= oldest && jobs.get(earlier).doneAt > now) {
        polls[job.kinds.get(job.satisfied)].increment();
        return false;
      }
    }
    return true;
  }
}
