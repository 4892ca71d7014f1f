package io.jspex.examples.kmeans;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.ThreadedExample;
import io.jspex.examples.threads.Workload;

/** The command {@code kmeans}. */
public final class KmeansExample extends ThreadedExample {
  private static final int DEFAULT_CLUSTERS = 16;
  private static final int DEFAULT_DIMENSIONS = 4;
  private static final int DEFAULT_ITERATIONS = 10;
  private static final int MAX_DIMENSIONS = 256;
  private static final int MAX_ITERATIONS = 1000;
  private static final Option CLUSTERS =
      new Option(
          "--clusters",
          "N",
          "clusters, at most one for each point (default " + DEFAULT_CLUSTERS + ")");
  private static final Option DIMENSIONS =
      new Option(
          "--dimensions", "N", "coordinates of a point (default " + DEFAULT_DIMENSIONS + ")");
  private static final Option ITERATIONS =
      new Option(
          "--iterations", "N", "times to move the centres (default " + DEFAULT_ITERATIONS + ")");

  public KmeansExample() {
    super(
        "kmeans",
        "Clusters points around moving centres",
        "points",
        2048,
        CLUSTERS,
        DIMENSIONS,
        ITERATIONS);
  }

  @Override
  public Workload prepare(Options options, Setup setup) {
    int clusters = options.count(CLUSTERS, setup.size(), Math.min(DEFAULT_CLUSTERS, setup.size()));
    int dimensions = options.count(DIMENSIONS, MAX_DIMENSIONS, DEFAULT_DIMENSIONS);
    int iterations = options.count(ITERATIONS, MAX_ITERATIONS, DEFAULT_ITERATIONS);
    int[][] points = Points.inBlobs(setup.size(), dimensions, clusters, setup.seed());
    return new Kmeans(points, clusters, iterations, setup.sync());
  }
}
