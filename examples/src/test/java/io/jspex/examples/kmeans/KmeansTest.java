package io.jspex.examples.kmeans;

import static io.jspex.examples.threads.Faults.assertWrong;
import static io.jspex.examples.threads.Faults.finished;
import static io.jspex.examples.threads.Faults.losing;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.threads.Sync;
import org.junit.jupiter.api.Test;

class KmeansTest {
  private static Kmeans twoPairs(Sync sync) {
    int[][] points = {{0, 0}, {2, 0}, {100, 10}, {104, 20}};
    return finished(new Kmeans(points, 2, 3, sync));
  }

  @Test
  void findsObviousClusters() {
    Kmeans kmeans = twoPairs(Sync.none());
    kmeans.check();
    assertThat(kmeans.centres[3]).isDeepEqualTo(new int[][] {{1, 0}, {102, 15}});
  }

  @Test
  void noticesAnEarlyLossThatLaterIterationsHide() {
    assertWrong(twoPairs(losing(1)), "the sum of cluster 1 in iteration 0");
  }

  @Test
  void noticesAWrongCentre() {
    Kmeans kmeans = twoPairs(Sync.none());
    kmeans.centres[3][0][0]++;
    assertWrong(kmeans, "the centre of cluster 0");
  }

  @Test
  void noticesAPointInTheWrongCluster() {
    Kmeans kmeans = twoPairs(Sync.none());
    kmeans.clusterOf[2][0] = 1;
    assertWrong(kmeans, "the cluster of point 0");
  }
}
