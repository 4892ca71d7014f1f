package io.jspex.examples.kmeans;

import io.jspex.examples.threads.Draws;

/** Points with whole coordinates, whose sums are exact in any order. */
final class Points {
  private static final int SPACE_WIDTH = 10_000;
  private static final int BLOB_WIDTH = 4000;

  private Points() {}

  static int[][] inBlobs(int count, int dimensions, int blobs, long seed) {
    Draws blobOfPoint = new Draws(seed, "blobs");
    Draws corners = new Draws(seed, "corners");
    Draws offsets = new Draws(seed, "offsets");
    int[][] points = new int[count][dimensions];
    for (int point = 0; point < count; point++) {
      long blob = blobOfPoint.below(blobs, point);
      for (int axis = 0; axis < dimensions; axis++) {
        points[point][axis] =
            corners.below(SPACE_WIDTH, blob * dimensions + axis)
                + offsets.below(BLOB_WIDTH, (long) point * dimensions + axis);
      }
    }
    return points;
  }

  /** The index of the nearest centre; the lowest of equals. */
  static int nearest(int[] point, int[][] centres) {
    int nearest = 0;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < centres.length; i++) {
      long distance = squaredDistance(point, centres[i]);
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    return nearest;
  }

  static long squaredDistance(int[] from, int[] to) {
    long sum = 0;
    for (int axis = 0; axis < from.length; axis++) {
      long difference = (long) from[axis] - to[axis];
      sum += difference * difference;
    }
    return sum;
  }
}
