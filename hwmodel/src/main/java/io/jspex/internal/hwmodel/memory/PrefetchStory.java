package io.jspex.internal.hwmodel.memory;

/**
 * What has happened to one prefetch, and the case and classes that this gives it in the taxonomy of
 * {@link Harm}. A is the prefetched line and B the line that it displaced. A holder is another core
 * that had A just before.
 */
final class PrefetchStory {
  // Kinds of prefetch.
  static final int READ = 0;
  static final int EXCLUSIVE = 1;
  static final int UPGRADE = 2;

  /** A sequence of events that the paper's tables do not list. */
  static final int UNLISTED = 0;

  static final int CASES = 29;
  static final int NOBODY = -1;

  // The classes, as the paper numbers them. A conflict adds three.
  static final int USELESS = 1;
  static final int USEFUL = 2;
  static final int HARMFUL = 3;
  static final int CONFLICT = 3;

  // By case.
  private static final byte[] DATA_CLASSES = {
    0, 1, 2, 2, 2, 3, 3, 4, 5, 6, 6, 2, 2, 3, 3, 4, 5, 6, 6, 1, 1, 3, 3, 3, 2, 2, 3, 3, 3, 3
  };
  private static final byte[] ADDRESS_CLASSES = {
    0, 1, 1, 2, 2, 3, 3, 4, 5, 6, 6, 2, 3, 1, 3, 4, 5, 6, 6, 1, 1, 1, 1, 1, 2, 2, 3, 3, 3, 3
  };

  // Kinds of access.
  private static final int NONE = 0;
  private static final int LOAD = 1;
  private static final int STORE = 2;

  int kind;

  /** Whether B was used before A. */
  boolean conflict;

  /** Whether A has left the cache, so that a later use is a miss. */
  boolean lost;

  private long holders;

  /** The holder that had A in E or M. */
  private int owner;

  private boolean lostOwnership;
  private int firstUse;

  /** Whether a local store found the ownership that was prefetched. */
  private boolean stored;

  private int harm;
  private boolean harmedOwner;
  private int useAfterHarm;
  private int remoteAfterUse;

  void begin(int prefetchKind, long holderTiles, int ownerTile) {
    kind = prefetchKind;
    holders = holderTiles;
    owner = ownerTile;
    conflict = false;
    lost = false;
    lostOwnership = false;
    stored = false;
    firstUse = NONE;
    harm = NONE;
    useAfterHarm = NONE;
    remoteAfterUse = NONE;
  }

  boolean isHarmful() {
    return harm != NONE;
  }

  boolean isUsed() {
    return firstUse != NONE || useAfterHarm != NONE;
  }

  boolean isUsedAfterHarm() {
    return useAfterHarm != NONE;
  }

  /** Whether it has saved its core anything, and harmed nobody before. */
  boolean isUseful() {
    return kind == UPGRADE ? stored : firstUse != NONE;
  }

  /** A local access to A; returns whether nothing more can change the case. */
  boolean local(boolean write) {
    if (isHarmful()) {
      useAfterHarm = write ? STORE : LOAD;
      return write || kind != UPGRADE;
    } else if (lost) {
      return true;
    }
    firstUse = firstUse != NONE ? firstUse : write ? STORE : LOAD;
    stored |= write && !lostOwnership;
    return kind == READ ? firstUse == STORE : write && (kind == EXCLUSIVE || lostOwnership);
  }

  /** Another core's access to A; returns the same. */
  boolean remote(int tile, boolean write) {
    int access = write ? STORE : LOAD;
    if (isHarmful()) {
      return false;
    }
    if (kind == READ ? firstUse != NONE : stored) {
      remoteAfterUse = access;
      return write || kind != READ;
    }
    if (kind == READ ? write && tile == owner : (holders >>> tile & 1) != 0) {
      harm = access;
      harmedOwner = tile == owner;
    } else if (tile != owner) {
      // This demand would have done the same to the holders.
      owner = NOBODY;
      holders = write ? 0 : holders;
    }
    lostOwnership = true;
    return false;
  }

  int caseNumber() {
    return kind == READ ? readCase() : kind == EXCLUSIVE ? exclusiveCase() : upgradeCase();
  }

  private int readCase() {
    if (isHarmful()) {
      return conflict ? (isUsed() ? 10 : 9) : (isUsed() ? 5 : 6);
    } else if (firstUse == NONE) {
      return conflict ? 7 : 1;
    } else if (conflict) {
      return 8;
    }
    return firstUse == STORE ? 2 : remoteAfterUse == STORE ? 4 : 3;
  }

  private int exclusiveCase() {
    if (isHarmful() && firstUse != NONE) {
      return harm == LOAD && !conflict ? 12 : UNLISTED;
    } else if (isHarmful() && conflict) {
      return harmedOwner ? 18 : harm == STORE ? 17 : UNLISTED;
    } else if (isHarmful()) {
      return harmedOwner ? 14 : 13;
    } else if (conflict) {
      return firstUse == NONE ? 15 : 16;
    }
    return firstUse == STORE && stored ? 11 : UNLISTED;
  }

  private int upgradeCase() {
    boolean storedLater = useAfterHarm == STORE;
    if (harm == LOAD) {
      return storedLater ? 23 : isUsed() ? 22 : 21;
    } else if (harm == STORE) {
      return (storedLater ? 28 : 26) + (harmedOwner ? 1 : 0);
    } else if (stored) {
      return remoteAfterUse == STORE ? 25 : 24;
    }
    return firstUse == NONE ? 19 : firstUse == LOAD ? 20 : UNLISTED;
  }

  int dataClass() {
    int listed = caseNumber();
    return listed != UNLISTED ? DATA_CLASSES[listed] : classOf(isUseful());
  }

  int addressClass() {
    int listed = caseNumber();
    return listed != UNLISTED ? ADDRESS_CLASSES[listed] : classOf(stored);
  }

  private int classOf(boolean usedInTime) {
    return (usedInTime ? USEFUL : isHarmful() ? HARMFUL : USELESS) + (conflict ? CONFLICT : 0);
  }
}
