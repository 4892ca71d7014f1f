package io.jspex.internal.hwmodel.loops;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The newest value of each byte that an attempt has stored. Entries are words, oldest first. */
public final class WriteBuffer {
  public static final int ABSENT = -1;

  private final LongIntHashMap entries = new LongIntHashMap();
  private final LongArrayList words = new LongArrayList();
  private final LongArrayList bits = new LongArrayList();
  private final IntArrayList masks = new IntArrayList();
  private final IntArrayList sites = new IntArrayList();

  /** Two for each entry, since a reference takes half a word. */
  private @Nullable Object[] references = new Object[2];

  public int size() {
    return words.size();
  }

  public int entryOf(long word) {
    return entries.getOrDefault(word, ABSENT);
  }

  public long word(int entry) {
    return words.get(entry);
  }

  public int mask(int entry) {
    return masks.get(entry);
  }

  /** Of the latest store to the word. */
  public int site(int entry) {
    return sites.get(entry);
  }

  /** The bytes of a word that it holds. */
  public int maskIn(long word) {
    int entry = entryOf(word);
    return entry == ABSENT ? 0 : masks.get(entry);
  }

  /** The number at an address; bytes that it does not hold are zero. */
  public long valueAt(long address, int size) {
    int entry = entryOf(Words.wordOf(address));
    long held = entry == ABSENT ? 0 : bits.get(entry) & Words.bitsOf(Words.maskOf(address, size));
    return held >>> (Words.offsetOf(address) * Byte.SIZE);
  }

  @Nullable Object referenceAt(int entry, long address) {
    return references[2 * entry + Words.offsetOf(address) / Integer.BYTES];
  }

  public void put(long address, int size, long value, @Nullable Object reference, int site) {
    long word = Words.wordOf(address);
    int entry = entryOf(word);
    if (entry == ABSENT) {
      entry = size();
      entries.put(word, entry);
      words.add(word);
      bits.add(0);
      masks.add(0);
      sites.add(site);
      if (2 * entry == references.length) {
        references = Arrays.copyOf(references, 4 * entry);
      }
    }
    int mask = Words.maskOf(address, size);
    long covered = Words.bitsOf(mask);
    bits.set(
        entry,
        (bits.get(entry) & ~covered) | (value << (Words.offsetOf(address) * Byte.SIZE) & covered));
    masks.set(entry, masks.get(entry) | mask);
    sites.set(entry, site);
    references[2 * entry + Words.offsetOf(address) / Integer.BYTES] = reference;
  }

  public void clear() {
    for (int entry = 0; entry < size(); entry++) {
      entries.remove(words.get(entry));
      references[2 * entry] = null;
      references[2 * entry + 1] = null;
    }
    words.elementsCount = 0;
    bits.elementsCount = 0;
    masks.elementsCount = 0;
    sites.elementsCount = 0;
  }
}
