package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.LongHashSet;
import io.jspex.internal.hwmodel.stats.Counter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The first store to a page makes the operating system zero it, which dirties every line without
 * reading any. One of these watches the stores of all the L1s.
 *
 * <p>After "Understanding the Impact of Memory Access Patterns in Intel Processors", Monil, Lee,
 * Vetter and Malony, 2020, section III-C. Our choices: the lines go into the last cache, lowest
 * first, and that takes no time; a load reads memory and leaves its page untouched; and the JVM's
 * own zeroing of a new array touches nothing.
 */
final class FreshPages implements CachePart {
  private final LongHashSet touched = new LongHashSet();
  private final Pages pages;
  private final int lineShift;
  private final Counter zeroed;
  private @Nullable Cache last;

  /** The start of the latest page stored to; no page starts at an odd address. */
  private long recent = 1;

  private FreshPages(CacheLevel level) {
    pages = Pages.of(level.settings);
    lineShift = Integer.numberOfTrailingZeros(level.lineSize);
    zeroed = level.counters.siteCounter("dram.pages_zeroed");
  }

  static void attachTo(Cache cache) {
    CacheLevel level = cache.level;
    if (level.depth == 1 && !level.readOnly && level.settings.flag("traffic.zero_pages")) {
      cache.attach(of(level));
    }
  }

  static FreshPages of(CacheLevel l1s) {
    return l1s.shared(FreshPages.class, () -> new FreshPages(l1s));
  }

  void zeroInto(Cache lastCache) {
    last = lastCache;
  }

  @Override
  public void approach(long line, Request request) {
    if (request != Request.WRITE) {
      return;
    }
    long address = line << lineShift;
    long size = pages.sizeAt(address);
    long page = address & -size;
    if (page != recent && touched.add(page)) {
      zero(Objects.requireNonNull(last), page, size);
    }
    recent = page;
  }

  private void zero(Cache cache, long page, long size) {
    zeroed.increment();
    MissClassifier classifier = cache.classifier();
    long first = page >>> cache.lineShift;
    for (long line = first; line < first + (size >>> cache.lineShift); line++) {
      int slot = cache.array.locate(line);
      if (classifier != null) {
        classifier.access(line, slot != CacheArray.ABSENT, true, false);
      }
      if (slot == CacheArray.ABSENT) {
        cache.install(line, CacheArray.WRITABLE | CacheArray.DIRTY);
        continue;
      }
      Prefetching prefetching = cache.prefetching();
      if (prefetching != null) {
        prefetching.overwritten(slot);
      }
      if (slot < cache.array.slotsInSets) {
        cache.array.replacement.hit(slot);
      }
      cache.array.set(slot, CacheArray.DIRTY);
    }
  }
}
