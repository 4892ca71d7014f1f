package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A square mesh with X-Y routing. A message takes the hop latency for each hop, plus one cycle for
 * each further flit. Links never congest, and a message within a tile is free. On a uniform network
 * every message takes one hop.
 */
public final class Mesh {
  /** A request, an acknowledgement, or the header of a longer message. */
  public static final int CONTROL_BYTES = 8;

  /** What a message is counted as. */
  public enum Traffic {
    MEMORY,
    CONFLICT,
    ENQUEUE,
    ABORT,
    GVT;

    /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
    public final int index = ordinal();
  }

  private final int tiles;

  /** Saves a division where the tiles are a power of two; negative otherwise. */
  private final int tileMask;

  private final int width;
  private final int flitBits;
  private final boolean instant;
  private final boolean uniform;
  private final int[] headLatency;
  private final int[] controllerTiles;
  private boolean rollingBack;
  private final Counter total;
  private final Counter[] traffic = new Counter[Traffic.values().length];

  public Mesh(Settings settings, Topology topology, Counters counters) {
    tiles = topology.tiles();
    tileMask = Integer.bitCount(tiles) == 1 ? tiles - 1 : -1;
    width = (int) Math.ceil(Math.sqrt(tiles));
    flitBits = settings.integer("mesh.link_bits");
    instant = settings.flag("zero_latency");
    uniform = settings.flag("mesh.uniform");
    headLatency = new int[tiles * tiles];
    int turnLatency = settings.integer("mesh.turn_latency");
    int hopLatency = settings.integer("mesh.hop_latency");
    for (int from = 0; from < tiles; from++) {
      for (int to = 0; to < tiles; to++) {
        int hops = Math.abs(from % width - to % width) + Math.abs(from / width - to / width);
        boolean turns = from % width != to % width && from / width != to / width;
        headLatency[from * tiles + to] =
            uniform ? hopLatency : hops * hopLatency + (turns ? turnLatency : 0);
      }
    }
    controllerTiles = spreadAlongEdge(settings.integer("memory.controllers"));
    total = counters.counter("traffic");
    for (Traffic kind : Traffic.values()) {
      traffic[kind.index] = counters.counter("traffic." + kind.name().toLowerCase(Locale.ROOT));
    }
  }

  /** While this is on, every message counts as {@link Traffic#ABORT}. */
  public void setRollingBack(boolean on) {
    rollingBack = on;
  }

  /** Counts a message and returns its latency. */
  public int send(int from, int to, int bytes, Traffic kind) {
    if (from == to && !uniform) {
      return 0;
    }
    total.add(bytes);
    traffic[rollingBack ? Traffic.ABORT.index : kind.index].add(bytes);
    return instant ? 0 : headLatency[from * tiles + to] + (bytes * Byte.SIZE - 1) / flitBits;
  }

  /** The time that a message's head takes, without sending one. */
  public int latency(int from, int to) {
    return instant ? 0 : headLatency[from * tiles + to];
  }

  /** A control message and its reply. */
  public int roundTrip(int from, int to, int replyBytes, Traffic kind) {
    return send(from, to, CONTROL_BYTES, kind) + send(to, from, replyBytes, kind);
  }

  public int centre() {
    int height = (tiles + width - 1) / width;
    return (height - 1) / 2 * width + (width - 1) / 2;
  }

  /** The tile whose L3 bank and directory serve a line. */
  int homeOf(long line) {
    return tileMask >= 0 ? (int) line & tileMask : (int) (line % tiles);
  }

  /** The tile of the memory controller that serves a line. */
  int controllerOf(long line) {
    // The quotient, because the remainder already chose the line's L3 bank.
    return controllerTiles[(int) (line / tiles % controllerTiles.length)];
  }

  private int[] spreadAlongEdge(int controllers) {
    int height = (tiles + width - 1) / width;
    Set<Integer> clockwise = new LinkedHashSet<>();
    for (int x = 0; x < width; x++) {
      clockwise.add(x);
    }
    for (int y = 0; y < height; y++) {
      clockwise.add(y * width + width - 1);
    }
    for (int x = width - 1; x >= 0; x--) {
      clockwise.add((height - 1) * width + x);
    }
    for (int y = height - 1; y >= 0; y--) {
      clockwise.add(y * width);
    }
    List<Integer> edge = clockwise.stream().filter(tile -> tile < tiles).toList();
    int[] chosen = new int[controllers];
    Arrays.setAll(chosen, i -> edge.get((2 * i + 1) * edge.size() / (2 * controllers)));
    return chosen;
  }
}
