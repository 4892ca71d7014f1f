package io.jspex.internal.hwmodel.loops.selective;

import com.carrotsearch.hppc.IntLongHashMap;
import org.jspecify.annotations.Nullable;

/** A store whose value later iterations have read: one loop-carried dependence of the paper's. */
final class Definition {
  final int storeSite;
  final int loadSite;
  final String location;

  /** By launch point: its occurrences after the point, those guessed there, and those before it. */
  final long[] afterPoint = new long[LaunchProfile.POINTS];

  final long[] guessedAt = new long[LaunchProfile.POINTS];
  final long[] beforePoint = new long[LaunchProfile.POINTS];

  /** By another definition's site: how often one iteration had both. */
  final IntLongHashMap together = new IntLongHashMap();

  long count;
  long guessed;
  long delays;
  long lastReader = -1;
  long distance;
  boolean distanceVaries;

  private @Nullable Definition sameVariable;

  Definition(int storeSite, int loadSite, String location) {
    this.storeSite = storeSite;
    this.loadSite = loadSite;
    this.location = location;
  }

  double delay() {
    return (double) delays / (double) count;
  }

  double accuracy() {
    return (double) guessed / (double) count;
  }

  /** Names its variable by a site. Definitions that have carried one address have the same. */
  int variable() {
    return root().storeSite;
  }

  void shareVariable(Definition other) {
    if (variable() != other.variable()) {
      root().sameVariable = other.root();
    }
  }

  private Definition root() {
    Definition root = this;
    while (root.sameVariable != null) {
      root = root.sameVariable;
    }
    return root;
  }
}
