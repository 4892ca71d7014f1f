package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.ObjectArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The happens-before edges between realms. An edge says that a realm's tasks up to one time precede
 * another's from some time on. Together with each realm's own order, they never form a cycle.
 */
final class EdgeGraph {
  private static final class Edge {
    final VirtualTime source = new VirtualTime();
    final VirtualTime destination = new VirtualTime();
  }

  /** Carries a search from one realm's root to another's, or back. */
  interface Messages {
    Messages FREE = (from, to) -> {};

    void send(int from, int to);
  }

  private final int realms;
  private final int capacity;
  private final RealmCounters counters;

  /** By source times the realms, plus destination. */
  private final ObjectArrayList<ObjectArrayList<Edge>> queues = new ObjectArrayList<>();

  private final ObjectArrayList<Edge> spare = new ObjectArrayList<>();

  /** The latest source that each realm's edges have had. */
  private final VirtualTime[] bounds;

  /** The earliest time at which the current search has reached each realm. */
  private final VirtualTime[] visited;

  EdgeGraph(int realms, int capacity, RealmCounters counters) {
    this.realms = realms;
    this.capacity = capacity;
    this.counters = counters;
    for (int pair = 0; pair < realms * realms; pair++) {
      queues.add(new ObjectArrayList<>());
    }
    bounds = new VirtualTime[realms];
    visited = new VirtualTime[realms];
    Arrays.setAll(bounds, unused -> new VirtualTime());
    Arrays.setAll(visited, unused -> new VirtualTime());
  }

  private ObjectArrayList<Edge> queue(int from, int to) {
    return queues.get(from * realms + to);
  }

  /**
   * False if no edge leaves the realm at or after the time, which its tiles know for themselves.
   */
  boolean mayLeave(int realm, VirtualTime time) {
    return !bounds[realm].isBefore(time);
  }

  /** Whether the first time is already ordered before the second, in another realm. */
  boolean precedes(int from, VirtualTime start, int to, VirtualTime end, Messages messages) {
    for (VirtualTime time : visited) {
      time.setLatest();
    }
    return search(from, start, to, end, messages);
  }

  private boolean search(int realm, VirtualTime time, int to, VirtualTime end, Messages messages) {
    if (realm == to && !end.isBefore(time)) {
      return true;
    } else if (!time.isBefore(visited[realm])) {
      return false;
    }
    visited[realm].set(time);
    for (int next = 0; next < realms; next++) {
      VirtualTime earliest = null;
      ObjectArrayList<Edge> edges = queue(realm, next);
      for (int i = 0; i < edges.size(); i++) {
        Edge edge = edges.get(i);
        if (!edge.source.isBefore(time)
            && (earliest == null || edge.destination.isBefore(earliest))) {
          earliest = edge.destination;
        }
      }
      if (earliest != null) {
        messages.send(realm, next);
        boolean found = search(next, earliest, to, end, messages);
        messages.send(next, realm);
        if (found) {
          return true;
        }
      }
    }
    return false;
  }

  boolean hasRoom(int from, int to, VirtualTime destination) {
    return queue(from, to).size() < capacity || find(from, to, destination) != null;
  }

  private @Nullable Edge find(int from, int to, VirtualTime destination) {
    ObjectArrayList<Edge> edges = queue(from, to);
    for (int i = 0; i < edges.size(); i++) {
      if (edges.get(i).destination.isSameAs(destination)) {
        return edges.get(i);
      }
    }
    return null;
  }

  /**
   * Records an edge that closes no cycle and has room. Of two with one destination, only the later
   * source is kept; other implied edges stay. Returns whether the source realm's bound rose.
   */
  boolean add(int from, VirtualTime source, int to, VirtualTime destination) {
    Edge edge = find(from, to, destination);
    if (edge == null) {
      edge = spare.isEmpty() ? new Edge() : spare.removeLast();
      edge.source.set(source);
      edge.destination.set(destination);
      queue(from, to).add(edge);
      counters.addedEdges.increment();
      counters.edges.change(1);
    } else {
      counters.prunedEdges.increment();
      if (edge.source.isBefore(source)) {
        edge.source.set(source);
      }
    }
    boolean rose = bounds[from].isBefore(source);
    if (rose) {
      bounds[from].set(source);
    }
    return rose;
  }

  /** Nothing from this time on may commit yet. Null if no edge enters the realm. */
  @Nullable VirtualTime earliestDestinationIn(int realm) {
    VirtualTime earliest = null;
    for (int from = 0; from < realms; from++) {
      ObjectArrayList<Edge> edges = queue(from, realm);
      for (int i = 0; i < edges.size(); i++) {
        VirtualTime destination = edges.get(i).destination;
        earliest = earliest == null || destination.isBefore(earliest) ? destination : earliest;
      }
    }
    return earliest;
  }

  /** Deletes the edges whose sources have committed, telling each destination; returns how many. */
  int deleteBefore(int realm, VirtualTime committed, Messages messages) {
    int deleted = 0;
    for (int to = 0; to < realms; to++) {
      ObjectArrayList<Edge> edges = queue(realm, to);
      for (int i = edges.size() - 1; i >= 0; i--) {
        if (edges.get(i).source.isBefore(committed)) {
          spare.add(edges.get(i));
          edges.set(i, edges.get(edges.size() - 1));
          edges.removeLast();
          messages.send(realm, to);
          deleted++;
        }
      }
    }
    counters.edges.change(-deleted);
    return deleted;
  }
}
