package io.jspex.internal.hwmodel.value;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heap's contents, as far as allocations, stores, copies and loads have shown them. Each byte
 * is known or not.
 *
 * <p>Addresses are never reused, so garbage would fill it. It therefore has a fixed number of
 * pages, and replaces them by the clock algorithm. That depends on the references alone, where the
 * collector's view of what is dead would differ from run to run.
 */
public final class ShadowMemory {
  public static final int PAGE_BYTES = 4096;

  private static final int PAGE_SHIFT = 12;
  private static final int DOUBLE_WORDS = PAGE_BYTES / Long.BYTES;
  private static final int RECENT = 256;
  private static final long LOWEST_BITS = 0x0101_0101_0101_0101L;

  /** Hears of what happens to aligned double words. A mask has the bits that are concerned. */
  public interface Listener {
    Listener NONE = new Listener() {};

    /** They have been written, perhaps with the value that they had; or a load has shown them. */
    default void written(long doubleWord, long mask) {}

    default void forgot(long pageAddress) {}
  }

  private static final class Page {
    final long[] bits = new long[DOUBLE_WORDS];

    /** A bit for each byte. */
    final byte[] known = new byte[DOUBLE_WORDS];

    long number;
    boolean used;
  }

  private final LongObjectHashMap<Page> byNumber = new LongObjectHashMap<>();
  private final ObjectArrayList<Page> pages = new ObjectArrayList<>();
  private final @Nullable Page[] recent = new Page[RECENT];
  private final long mostPages;
  private final Listener listener;
  private final Counter corrected;
  private long forgottenPages;
  private int hand;

  public ShadowMemory(long bytes, Counters counters, Listener listener) {
    mostPages = bytes >>> PAGE_SHIFT;
    this.listener = listener;
    corrected = counters.siteCounter("values.corrected");
  }

  /** Whether it has the page of this address. */
  public boolean holds(long address) {
    return find(address >>> 3) != null;
  }

  public long bits(long doubleWord) {
    Page page = find(doubleWord);
    return page == null ? 0 : page.bits[placeOf(doubleWord)];
  }

  /** The bits of a double word that are known. */
  public long known(long doubleWord) {
    Page page = find(doubleWord);
    return page == null ? 0 : spread(page.known[placeOf(doubleWord)]);
  }

  /** Takes note of what a load has read. That may show a store which was not seen. */
  public void load(Operand load) {
    if (!load.hasValue) {
      return;
    }
    long doubleWord = load.doubleWord();
    long mask = load.mask();
    Page page = obtain(doubleWord);
    long known = spread(page.known[placeOf(doubleWord)]) & mask;
    boolean wrong = ((page.bits[placeOf(doubleWord)] ^ load.placedBits()) & known) != 0;
    if (wrong || known != mask) {
      corrected.add(wrong ? 1 : 0);
      write(doubleWord, mask, load.placedBits(), mask);
    }
  }

  public void store(Operand store) {
    if (store.hasValue) {
      write(store.doubleWord(), store.mask(), store.placedBits(), -1);
    } else if (store.kind != Operand.COPIED) {
      fill(store.address, store.size, 0);
    }
  }

  public void zero(long address, long bytes) {
    fill(address, bytes, -1);
  }

  private void fill(long address, long bytes, long known) {
    for (long done = 0; done < bytes; ) {
      long at = address + done;
      int size = (int) Math.min(bytes - done, roomAbove(at));
      write(at >>> 3, Operand.maskOf(at, size), 0, known);
      done += size;
    }
  }

  /** The ranges may overlap. What is unknown in one becomes unknown in the other. */
  public void copy(long from, long to, long bytes) {
    boolean upwards = to < from;
    for (long left = bytes; left > 0; ) {
      long offset = upwards ? bytes - left : left - 1;
      int room =
          upwards
              ? Math.min(roomAbove(from + offset), roomAbove(to + offset))
              : Math.min(roomBelow(from + offset), roomBelow(to + offset));
      int size = (int) Math.min(left, room);
      long start = upwards ? offset : left - size;
      move(from + start, to + start, size);
      left -= size;
    }
  }

  private void move(long from, long to, int size) {
    int down = Operand.shiftOf(from);
    int up = Operand.shiftOf(to);
    write(
        to >>> 3,
        Operand.maskOf(to, size),
        bits(from >>> 3) >>> down << up,
        known(from >>> 3) >>> down << up);
  }

  /** The bytes from this one to the end of its double word. */
  private static int roomAbove(long address) {
    return Long.BYTES - ((int) address & 7);
  }

  private static int roomBelow(long address) {
    return ((int) address & 7) + 1;
  }

  private void write(long doubleWord, long mask, long bits, long known) {
    Page page = (known & mask) == 0 ? find(doubleWord) : obtain(doubleWord);
    if (page != null) {
      set(page, doubleWord, mask, bits, known);
    }
    listener.written(doubleWord, mask);
  }

  private static void set(Page page, long doubleWord, long mask, long bits, long known) {
    int place = placeOf(doubleWord);
    page.bits[place] = (page.bits[place] & ~mask) | (bits & mask);
    page.known[place] = (byte) ((page.known[place] & ~gather(mask)) | gather(known & mask));
  }

  /** From a mask of whole bytes to a bit for each. */
  private static int gather(long mask) {
    return (int) (((mask & LOWEST_BITS) * 0x0102_0408_1020_4080L) >>> 56);
  }

  private static long spread(byte bytes) {
    long own = ((bytes & 0xffL) * LOWEST_BITS) & 0x8040_2010_0804_0201L;
    return (((own + 0x7f * LOWEST_BITS) >>> 7) & LOWEST_BITS) * 0xff;
  }

  private static int placeOf(long doubleWord) {
    return (int) doubleWord & (DOUBLE_WORDS - 1);
  }

  private @Nullable Page find(long doubleWord) {
    long number = doubleWord >>> (PAGE_SHIFT - 3);
    Page page = recent[(int) number & (RECENT - 1)];
    if (page == null || page.number != number) {
      page = byNumber.get(number);
      if (page == null) {
        return null;
      }
      recent[(int) number & (RECENT - 1)] = page;
    }
    page.used = true;
    return page;
  }

  private Page obtain(long doubleWord) {
    Page page = find(doubleWord);
    if (page == null) {
      page = pages.size() < mostPages ? newPage() : takeVictim();
      page.number = doubleWord >>> (PAGE_SHIFT - 3);
      page.used = true;
      byNumber.put(page.number, page);
    }
    return page;
  }

  private Page newPage() {
    Page page = new Page();
    pages.add(page);
    return page;
  }

  private Page takeVictim() {
    while (true) {
      Page page = pages.get(hand);
      hand = (hand + 1) % pages.size();
      if (!page.used) {
        byNumber.remove(page.number);
        // Not Arrays.fill, which has hooks.
        for (int place = 0; place < DOUBLE_WORDS; place++) {
          page.known[place] = 0;
        }
        forgottenPages++;
        listener.forgot(page.number << PAGE_SHIFT);
        return page;
      }
      page.used = false;
    }
  }

  /** Says so if it has had to forget anything. */
  public void addNotes(List<String> notes) {
    if (forgottenPages > 0) {
      notes.add(
          "the program used more than values.memory, so the model forgot the contents of the pages"
              + " that had long been unused; if those were not garbage, raise it");
    }
  }

  int pages() {
    return pages.size();
  }
}
