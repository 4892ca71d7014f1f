package io.jspex.internal.cli.sweep.run;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How points are run. None of this changes their numbers, so it may change when a sweep resumes.
 *
 * @param jobs the processes at one time; by default one for each processor, or Slurm's choice
 * @param timeout for one point
 * @param passSize the most points that share a pass over a trace
 * @param javaOptions JVM options that come before the user's own
 */
public record RunOptions(
    boolean onSlurm,
    OptionalInt jobs,
    Optional<Duration> timeout,
    int passSize,
    boolean retriesFailed,
    List<String> sbatchOptions,
    List<String> javaOptions) {}
