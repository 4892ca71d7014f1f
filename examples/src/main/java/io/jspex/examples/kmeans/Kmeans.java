package io.jspex.examples.kmeans;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.threads.Checksum;
import io.jspex.examples.threads.Sync;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;
import java.util.Arrays;

/**
 * Lloyd's algorithm, from the first points as centres. Every iteration's results are kept, so the
 * check finds an update lost in any of them without repeating all the searches.
 */
final class Kmeans implements Workload {
  private final int[][] points;
  private final int clusters;
  private final int iterations;
  private final Sync sync;

  /** By iteration, then cluster. An iteration reads its own centres and writes the next one's. */
  final int[][][] centres;

  /** By iteration, then point. */
  final int[][] clusterOf;

  private final CentroidSum[][] sums;

  Kmeans(int[][] points, int clusters, int iterations, Sync sync) {
    this.points = points;
    this.clusters = clusters;
    this.iterations = iterations;
    this.sync = sync;
    centres = new int[iterations + 1][clusters][];
    centres[0] = Arrays.copyOf(points, clusters);
    clusterOf = new int[iterations][points.length];
    sums = new CentroidSum[iterations][];
    Arrays.setAll(sums, iteration -> emptySums());
  }

  private CentroidSum[] emptySums() {
    CentroidSum[] empty = new CentroidSum[clusters];
    Arrays.setAll(empty, cluster -> new CentroidSum(points[0].length));
    return empty;
  }

  @Override
  public void work(Worker worker) {
    for (int iteration = 0; iteration < iterations; iteration++) {
      assignPoints(iteration, worker.from(points.length), worker.to(points.length));
      worker.awaitOthers();
      moveCentres(iteration, worker.from(clusters), worker.to(clusters));
      worker.awaitOthers();
    }
  }

  private void assignPoints(int iteration, int from, int to) {
    for (int i = from; i < to; i++) {
      int[] point = points[i];
      int cluster = Points.nearest(point, centres[iteration]);
      clusterOf[iteration][i] = cluster;
      CentroidSum sum = sums[iteration][cluster];
      sync.run(() -> sum.add(point));
    }
  }

  private void moveCentres(int iteration, int from, int to) {
    for (int cluster = from; cluster < to; cluster++) {
      centres[iteration + 1][cluster] =
          sums[iteration][cluster].meanOr(centres[iteration][cluster]);
    }
  }

  @Override
  public void check() {
    int last = iterations - 1;
    for (int i = 0; i < points.length; i++) {
      requireEqual(
          clusterOf[last][i],
          Points.nearest(points[i], centres[last]),
          "the cluster of point %d",
          i);
    }
    for (int iteration = 0; iteration < iterations; iteration++) {
      checkCentroids(iteration);
    }
  }

  private void checkCentroids(int iteration) {
    CentroidSum[] expected = emptySums();
    for (int i = 0; i < points.length; i++) {
      expected[clusterOf[iteration][i]].add(points[i]);
    }
    for (int cluster = 0; cluster < clusters; cluster++) {
      if (!sums[iteration][cluster].matches(expected[cluster])) {
        throw notOfItsPoints("sum", cluster, iteration);
      }
      int[] mean = expected[cluster].meanOr(centres[iteration][cluster]);
      if (!Arrays.equals(centres[iteration + 1][cluster], mean)) {
        throw notOfItsPoints("centre", cluster, iteration);
      }
    }
  }

  private static WrongAnswerException notOfItsPoints(String what, int cluster, int iteration) {
    return new WrongAnswerException(
        "the %s of cluster %d in iteration %d is not that of its points"
            .formatted(what, cluster, iteration));
  }

  @Override
  public void summarise(Report report) {
    long squaredError = 0;
    Checksum membership = new Checksum();
    for (int i = 0; i < points.length; i++) {
      int cluster = clusterOf[iterations - 1][i];
      squaredError += Points.squaredDistance(points[i], centres[iterations][cluster]);
      membership.add(i, cluster);
    }
    report.put("squared_error", squaredError);
    report.put("checksum", membership.value());
  }
}
