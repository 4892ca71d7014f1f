package io.jspex.internal.hwmodel.htm;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which transaction aborted why, where, and at what cost. */
public final class AbortLog {
  /** The aborts that agree in all but their count and cycles. */
  public static final class Entry {
    public final AbortCause cause;

    /** The field or array concerned, or empty. */
    public final String location;

    public final int site;
    public final int transactionSite;
    public long count;
    public long cycles;

    private final @Nullable Entry next;

    Entry(AbortCause cause, String location, int site, int transactionSite, @Nullable Entry next) {
      this.cause = cause;
      this.location = location;
      this.site = site;
      this.transactionSite = transactionSite;
      this.next = next;
    }
  }

  private final LongObjectHashMap<Entry> chains = new LongObjectHashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  void add(AbortCause cause, String location, int site, int transactionSite, long cycles) {
    long sites = (long) site << Integer.SIZE | transactionSite;
    Entry first = chains.get(sites);
    Entry entry = first;
    while (entry != null && !(entry.cause == cause && entry.location.equals(location))) {
      entry = entry.next;
    }
    if (entry == null) {
      entry = new Entry(cause, location, site, transactionSite, first);
      chains.put(sites, entry);
      entries.add(entry);
    }
    entry.count++;
    entry.cycles += cycles;
  }

  void clear() {
    chains.clear();
    entries.clear();
  }

  public List<Entry> entries() {
    return entries;
  }
}
