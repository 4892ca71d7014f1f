package io.jspex.examples.flow;

import io.jspex.examples.graph.Permutations;
import java.util.Random;

/**
 * Shares out the timestamps of {@link Maxflow}. Time is a series of epochs. Each opens with a
 * timestamp for each level of a search from the sink, and goes on in rounds. In a round each node
 * has a private range: one timestamp to start a discharge, one for each arc, and one to finish.
 */
final class Timetable {
  /** Neighbours often have adjacent ids, and would wait for each other if ranges followed those. */
  private static final long SHUFFLE_SEED = 1;

  private final int[] rangeStart;
  private final long searchLength;
  private final long roundLength;
  private final long epochLength;

  Timetable(Network network) {
    rangeStart = new int[network.nodes];
    int length = 0;
    for (int node : Permutations.random(network.nodes, new Random(SHUFFLE_SEED))) {
      rangeStart[node] = length;
      length += network.first[node + 1] - network.first[node] + 2;
    }
    searchLength = network.nodes + 1L;
    roundLength = length;
    // The usual rule, a search for every so many relabels, needs a count that all tasks would
    // share.
    long roundsPerEpoch = (long) Math.ceil(Math.sqrt(network.nodes));
    epochLength = searchLength + roundsPerEpoch * roundLength;
  }

  long epochStart(long timestamp) {
    return timestamp - timestamp % epochLength;
  }

  /** The start of the first round that begins after {@code timestamp}. */
  long nextRound(long timestamp) {
    long offset = timestamp % epochLength;
    if (offset < searchLength) {
      return timestamp - offset + searchLength;
    }
    long roundEnd = timestamp + roundLength - (offset - searchLength) % roundLength;
    return roundEnd % epochLength == 0 ? roundEnd + searchLength : roundEnd;
  }

  long rangeOf(int node, long round) {
    return round + rangeStart[node];
  }
}
