package io.jspex.internal.runtime.code;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the rewriter has recorded. It rewrites on whichever thread loads a class, so
 * nothing may be linked under this lock: that could wait for an initialiser that is waiting for it.
 */
public final class CodeRegistry {
  private final Map<@Nullable ClassLoader, Map<String, ClassRecord>> classes = new WeakHashMap<>();
  private final Map<String, RunResult.Skipped> skipped = new TreeMap<>();
  private final Set<String> nativeMethods = new HashSet<>();
  private final Set<String> referencedMethods = new HashSet<>();
  private volatile Site[] sites = new Site[1 << 16];
  private int siteCount = Counters.NO_SITE + 1;
  private volatile boolean unguardedCode;

  /** Returns the site's id. */
  public synchronized int add(Site site) {
    Site[] table = siteCount < sites.length ? sites : Arrays.copyOf(sites, 2 * siteCount);
    site.id = siteCount++;
    table[site.id] = site;
    sites = table;
    return site.id;
  }

  public synchronized int siteCount() {
    return siteCount;
  }

  public Site site(int id) {
    return sites[id];
  }

  /** As {@code File.java:LINE}, also for work that belongs to no site. */
  public String sourceLine(int id) {
    return id == Counters.NO_SITE ? "unknown:0" : site(id).sourceLine();
  }

  public synchronized void add(ClassRecord record) {
    Map<String, ClassRecord> loaded = classes.get(record.loader());
    if (loaded == null) {
      loaded = new HashMap<>();
      classes.put(record.loader(), loaded);
    }
    loaded.put(record.javaName(), record);
  }

  public synchronized @Nullable ClassRecord recordOf(Class<?> type) {
    Map<String, ClassRecord> loaded = classes.get(type.getClassLoader());
    return loaded == null ? null : loaded.get(type.getName());
  }

  /** Reports a method (or with an empty name, a class) that is not modelled as usual. */
  public void skip(String className, String method, String reason) {
    RunResult.Skipped entry = new RunResult.Skipped(className.replace('/', '.'), method, reason);
    // Not the record's own hash code, which is linked at its first use.
    String key = entry.className() + " " + method + " " + reason;
    synchronized (this) {
      skipped.put(key, entry);
    }
  }

  /** As {@link #skip}, for code that a task could enter without any hook knowing. */
  public void skipUnguarded(String className, String method, String reason) {
    skip(className, method, reason + "; from here on every task or transaction runs irrevocably");
    unguardedCode = true;
  }

  /** Whether speculation has had to stop altogether. */
  public boolean hasUnguardedCode() {
    return unguardedCode;
  }

  /** By class, and then by method. */
  public synchronized List<RunResult.Skipped> skipped() {
    return new ArrayList<>(skipped.values());
  }

  /** Notes one of the application's native methods. */
  public synchronized void noteNative(String className, String method) {
    nativeMethods.add(className + "." + method);
    checkReference(className, method);
  }

  /** Notes a method reference, whose generated class calls its target with no hook. */
  public synchronized void noteReference(String className, String method) {
    referencedMethods.add(className + "." + method);
    checkReference(className, method);
  }

  private void checkReference(String className, String method) {
    String key = className + "." + method;
    if (nativeMethods.contains(key) && referencedMethods.contains(key)) {
      skipUnguarded(className, method, "a method reference calls this native method with no hook");
    }
  }
}
