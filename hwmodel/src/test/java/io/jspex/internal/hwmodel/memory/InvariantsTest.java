package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.memory.CacheLevel.Inclusion;
import io.jspex.internal.hwmodel.prefetch.PointerMap;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.wrongpath.WrongPaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random streams on random machines, with every line's state checked after every access. */
class InvariantsTest {
  private static final int LINE = 16;

  /** Prefetchers run ahead of the lines that are accessed. */
  private static final int LINES_CHECKED = 40;

  private static final int SHARED = -1;

  @Property(tries = 1000, seed = "1", shrinking = ShrinkingMode.OFF)
  void hierarchyStaysConsistent(@ForAll long seed) {
    Random random = new Random(seed);
    check(new Run(RandomMachines.anyMachine(random)), random);
  }

  @Property(tries = 500, seed = "2", shrinking = ShrinkingMode.OFF)
  void wrongPathsAndTheirPartsKeepItSo(@ForAll long seed) {
    Random random = new Random(seed);
    check(new Run(RandomMachines.wrongPathMachine(random) + " wrongpath.depth=16"), random);
  }

  @Property(tries = 1200, seed = "3", shrinking = ShrinkingMode.OFF)
  void soDoesEveryPrefetcher(@ForAll long seed) {
    Random random = new Random(seed);
    check(new Run(RandomMachines.prefetchingMachine(random)), random);
  }

  private static void check(Run run, Random random) {
    int lines = 3 + random.nextInt(24);
    for (int step = 0; step < 200; step++) {
      run.step(random, random.nextInt(lines));
    }
    run.checkTotals();
  }

  private record Placed(Cache cache, int depth, int tile, int core) {
    boolean has(int line, int flags) {
      int slot = cache.array.locate(line);
      return slot != ABSENT && (cache.array.flags[slot] & flags) == flags;
    }
  }

  private static final class Run {
    private final String machine;
    private final Rig rig;
    private final String protocol;
    private final List<Placed> caches = new ArrayList<>();
    private final int[] version = new int[LINES_CHECKED];
    private final int[] versionInMemory = new int[LINES_CHECKED];
    private final boolean[] reachedMemory = new boolean[LINES_CHECKED];
    private final long[] dirtyTiles = new long[LINES_CHECKED];
    private final long[] writableTiles = new long[LINES_CHECKED];

    Run(String machine) {
      this.machine = machine;
      rig = new Rig(machine);
      protocol = rig.settings.choice("coherence.protocol");
      for (CacheLevel level : rig.hierarchy.levels()) {
        int depth = level.depth;
        for (int i = 0; i < level.caches.size(); i++) {
          int tile = depth == 1 ? rig.topology.tileOf(i) : depth == 2 ? i : SHARED;
          caches.add(new Placed(level.caches.get(i), depth, tile, depth == 1 ? i : SHARED));
        }
      }
      rig.onMemoryWrite =
          address -> {
            int line = (int) address / LINE;
            if (line < 0 || line >= LINES_CHECKED) {
              // A clean owner writes back what a prefetcher found far away.
              return;
            }
            reachedMemory[line] = true;
            // While a dirty copy remains, what arrives may be an older version.
            if (!isAnywhere(line, DIRTY)) {
              versionInMemory[line] = version[line];
            }
          };
    }

    void step(Random random, int line) {
      int core = random.nextInt(rig.topology.cores());
      int size = random.nextInt(5) == 0 ? LINE : 4;
      long address = (long) line * LINE + (random.nextInt(LINE) & -size);
      int action = random.nextInt(40);
      boolean wrong = WrongPaths.areExecuted(rig.settings) && random.nextInt(3) == 0;
      boolean write = action < 16 && !wrong;
      long sharedWrites = sharedWrites();
      rig.hierarchy.context.now += random.nextInt(100);
      rig.hierarchy.context.instruction = random.nextInt(2);
      boolean tookOwnership = !wrong && askAsTheCoreWould(random, core, line);
      if (wrong) {
        rig.issue(core, RandomMachines.anyPath(random, 1, (line + 1) * LINE), random.nextInt(300));
      } else if (write) {
        version[line]++;
        rig.hierarchy.dataCache(core).access(address, size, true, AccessKind.WRITE);
        checkOnlyCopy(core, line);
      } else if (action < 22 && rig.hierarchy.instructionCache(core) != null) {
        rig.hierarchy.instructionCache(core).fetch(address, 1 + random.nextInt(5), 4);
      } else if (action < 38) {
        rig.hierarchy.dataCache(core).access(address, size, false, AccessKind.READ);
      } else {
        rig.hierarchy.copyBack(address, size);
        require(!isAnywhere(line, DIRTY), "a copy-back leaves nothing dirty", line);
        if (action == 39) {
          rig.hierarchy.invalidate(address, size);
          require(!isAnywhere(line, 0), "an invalidation leaves nothing", line);
        }
      }
      require(rig.hierarchy.context.waitingPrefetches.isEmpty(), "no prefetch is left over", line);
      for (int each = 0; each < LINES_CHECKED; each++) {
        checkData(each, sharedWrites() > sharedWrites);
        checkInclusion(each);
        checkBuffers(each);
        checkCoherence(each, (write || tookOwnership) && each == line);
      }
    }

    /** Makes the prefetches that come from a core; returns whether one was for writing the line. */
    private boolean askAsTheCoreWould(Random random, int core, int line) {
      PointerMap pointers = rig.hierarchy.context.pointers;
      if (pointers != null) {
        pointers.put((long) line * LINE, random.nextInt(24 * LINE));
      }
      if (rig.settings.flag("prefetch.software") && random.nextInt(3) == 0) {
        rig.hierarchy.prefetch(
            core, CacheShapes.dataCache(rig.settings), random.nextInt(24 * LINE), 20, false);
      }
      String exclusive = CacheShapes.cacheWith(rig.settings, "exclusive");
      if (exclusive == null || random.nextBoolean()) {
        return false;
      }
      rig.hierarchy.prefetch(core, exclusive, (long) line * LINE, 4, true);
      return true;
    }

    private long sharedWrites() {
      CacheLevel last = caches.get(caches.size() - 1).cache.level;
      return last.name.equals("l3u") ? last.accesses(AccessKind.WRITE).value() : 0;
    }

    private void checkOnlyCopy(int writer, int line) {
      for (Placed other : caches) {
        boolean foreign =
            other.depth == 1
                ? other.core != writer
                : other.depth == 2 && other.tile != rig.topology.tileOf(writer);
        require(!(foreign && other.has(line, 0)), "a store leaves no other core a copy", line);
      }
    }

    private void checkData(int line, boolean sharedCacheWasWritten) {
      require(
          versionInMemory[line] == version[line] || isAnywhere(line, DIRTY),
          "the newest version is in memory or dirty",
          line);
      long dirty = tiles(line, DIRTY);
      if (dirtyTiles[line] != 0 && dirty == 0) {
        require(
            reachedMemory[line] || sharedCacheWasWritten || isExclusiveAndDirtyBelow(line),
            "a tile's dirty data goes somewhere",
            line);
      }
      dirtyTiles[line] = dirty;
      reachedMemory[line] = false;
    }

    private boolean isExclusiveAndDirtyBelow(int line) {
      Placed last = caches.get(caches.size() - 1);
      return last.cache.level.inclusion == Inclusion.EXCLUSIVE && last.has(line, DIRTY);
    }

    private void checkInclusion(int line) {
      for (Placed upper : caches) {
        if (!upper.has(line, 0)) {
          continue;
        }
        for (Placed lower : caches) {
          Inclusion inclusion = lower.cache.level.inclusion;
          if (lower.depth > upper.depth
              && (lower.tile == SHARED || lower.tile == upper.tile)
              && inclusion != Inclusion.NEITHER) {
            require(
                lower.has(line, 0) == (inclusion == Inclusion.INCLUSIVE), inclusion.name(), line);
          }
          if (lower.depth == 1 && upper.depth == 1 && lower.core != upper.core) {
            boolean storesSilently = upper.cache.level.writeBack && upper.has(line, WRITABLE);
            require(!(storesSilently && lower.has(line, 0)), "one writing core", line);
          }
        }
      }
    }

    private void checkBuffers(int line) {
      for (Placed placed : caches) {
        CacheArray array = placed.cache.array;
        require(
            array.find(line) == ABSENT || array.findBeside(line) == ABSENT,
            "a cache and its buffer share no line",
            line);
      }
    }

    private void checkCoherence(int line, boolean written) {
      if (rig.hierarchy.coherence == null) {
        return;
      }
      long holders = tiles(line, 0);
      long writable = tiles(line, WRITABLE);
      long dirty = tiles(line, DIRTY);
      require(rig.hierarchy.coherence.sharersOf(line) == holders, "the directory is exact", line);
      require(writable == 0 || Long.bitCount(holders) == 1, "one writer or many readers", line);
      require(Long.bitCount(dirty) <= 1, "one owner", line);
      if (protocol.equals("mesi")) {
        require((dirty & ~writable) == 0, "MESI has no O", line);
      } else if (protocol.equals("mosi") && !written) {
        require((writable & ~writableTiles[line]) == 0, "MOSI grants no E", line);
      }
      writableTiles[line] = writable;
    }

    void checkTotals() {
      rig.hierarchy.copyBack(0, 0);
      assertThat(versionInMemory).as(machine).isEqualTo(version);
      for (CacheLevel level : rig.hierarchy.levels()) {
        String name = level.name;
        if (rig.settings.flag(name + ".classify_misses")) {
          assertThat(rig.count(name + ".miss_causes."))
              .as(machine)
              .isEqualTo(rig.count(name + ".misses."));
        }
        if (CacheShapes.prefetches(rig.settings, name)) {
          long outcomes = 0;
          for (String outcome : List.of("useful", "late", "useless", "resident", "dropped")) {
            outcomes += rig.count(name + ".prefetches." + outcome);
          }
          assertThat(outcomes).as(machine).isEqualTo(rig.count(name + ".prefetches.issued"));
        }
        if (name.equals("l3u")) {
          assertThat(rig.count("l3u.upgrades")).as(machine).isZero();
        }
      }
      if (rig.settings.flag("harm.classify")) {
        rig.hierarchy.finish(new HashMap<>(), new ArrayList<>());
        String last =
            rig.settings.integer("levels") > 1 ? "l2u" : CacheShapes.dataCache(rig.settings);
        assertThat(
                List.of(
                    rig.count("harm.cases."), rig.count("harm.data."), rig.count("harm.address.")))
            .as(machine)
            .containsOnly(rig.value(last + ".prefetches.issued"));
      }
      if (rig.hierarchy.coherence != null) {
        assertThat((long) rig.sharing.size())
            .as(machine)
            .isLessThanOrEqualTo(rig.count("coherence.invalidations"));
      }
    }

    private long tiles(int line, int flags) {
      long tiles = 0;
      for (Placed placed : caches) {
        tiles |= placed.tile != SHARED && placed.has(line, flags) ? 1L << placed.tile : 0;
      }
      return tiles;
    }

    private boolean isAnywhere(int line, int flags) {
      for (Placed placed : caches) {
        if (placed.has(line, flags)) {
          return true;
        }
      }
      return false;
    }

    private void require(boolean condition, String rule, int line) {
      if (!condition) {
        throw new AssertionError("broken at line " + line + ": " + rule + ", on " + machine);
      }
    }
  }
}
