package io.jspex.examples.irregular;

import io.jspex.Loops;
import io.jspex.examples.gpu.CountedLoop;
import io.jspex.examples.kernel.Reals;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;

/** Each point moves its cluster's mean and adds to its weight. A cluster has two, on average. */
final class ClusterMeans extends CountedLoop {
  final double[] means;

  private final double[] totals;
  private final double[] points;
  private final double[] weights;
  private final int[] clusters;

  ClusterMeans(int count, Random random) {
    super(count);
    means = new double[(count + 1) / 2];
    totals = new double[means.length];
    points = Reals.random(count, random);
    weights = random.doubles(count, 1, 2).toArray();
    clusters = random.ints(count, 0, means.length).toArray();
  }

  @Override
  protected IntConsumer body() {
    return bodyOf(means, totals, points, weights, clusters);
  }

  private static IntConsumer bodyOf(
      double[] means, double[] totals, double[] points, double[] weights, int[] clusters) {
    return i -> {
      int cluster = clusters[i];
      Loops.willWrite(means, cluster);
      Loops.willWrite(totals, cluster);
      Loops.declared();
      double weight = weights[i];
      double total = totals[cluster] + weight;
      double mean = means[cluster];
      means[cluster] = mean + (points[i] - mean) * weight / total;
      totals[cluster] = total;
    };
  }

  @Override
  public void check() {
    double[] moments = new double[means.length];
    double[] sums = new double[means.length];
    for (int i = 0; i < points.length; i++) {
      moments[clusters[i]] += weights[i] * points[i];
      sums[clusters[i]] += weights[i];
    }
    Reals.requireClose(totals, sums, "weight %d");
    Arrays.setAll(moments, cluster -> sums[cluster] == 0 ? 0 : moments[cluster] / sums[cluster]);
    Reals.requireClose(means, moments, "mean %d");
  }

  @Override
  public long checksum() {
    return Reals.checksum(means) ^ Reals.checksum(totals);
  }
}
