package io.jspex.examples.timeshare;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Checksum;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.Random;

/**
 * The kernel {@code timeshare}: tasks of four kinds take turns on one thread, a slice at a time.
 * Each finds that the others have pushed its data out of a small cache.
 */
public final class Timeshare implements Kernel {
  private final Job[] jobs;
  private long slices;

  Timeshare(Job... jobs) {
    this.jobs = jobs;
  }

  public static Example example() {
    return new SerialKernelExample(
        "timeshare",
        "Interleaves tasks that scan, look up, sort and copy",
        new Size("tasks", 20, 10_000),
        (size, seed) -> {
          Random random = new Random(seed);
          Job[] jobs = new Job[size];
          Arrays.setAll(jobs, index -> job(index, random));
          return new Timeshare(jobs);
        });
  }

  private static Job job(int index, Random random) {
    return switch (index % 4) {
      case 0 -> new WordCount(random);
      case 1 -> new Lookups(random);
      case 2 -> new MergeSort(random);
      default -> new Copying(random);
    };
  }

  @Override
  public void run() {
    Queue<Job> ready = new ArrayDeque<>(Arrays.asList(jobs));
    for (Job job = ready.poll(); job != null; job = ready.poll()) {
      slices++;
      if (job.runSlice()) {
        ready.add(job);
      }
    }
  }

  @Override
  public void check() {
    for (int i = 0; i < jobs.length; i++) {
      WrongAnswerException.requireEqual(
          jobs[i].result(), jobs[i].expected(), "the result of task %d", i);
    }
  }

  @Override
  public void summarise(Report report) {
    Checksum checksum = new Checksum();
    for (int i = 0; i < jobs.length; i++) {
      checksum.add(i, jobs[i].result());
    }
    report.put("slices", slices);
    report.put("checksum", checksum.value());
  }
}
