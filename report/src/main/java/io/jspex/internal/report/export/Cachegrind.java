package io.jspex.internal.report.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.report.run.Findings;
import io.jspex.internal.report.run.Stats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The counters of source lines in the format of {@code cachegrind.out}. Those that Cachegrind also
 * has take its names; the rest keep their own.
 */
final class Cachegrind {
  private Cachegrind() {}

  static Path write(Path folder, RunResult result) throws IOException {
    Map<String, String> events = events(result);
    List<String> counters = new ArrayList<>(events.keySet());
    long[] totals = new long[counters.size()];
    StringBuilder body = new StringBuilder();
    String place = "";
    for (RunResult.Site site : result.sites()) {
      String here =
          "fl="
              + Text.printable(pathOf(site))
              + "\nfn="
              + Text.printable(site.className() + "." + site.method())
              + "\n";
      body.append(here.equals(place) ? "" : here).append(Math.max(0, site.line()));
      place = here;
      for (int event = 0; event < totals.length; event++) {
        long count = new Stats(site.stats()).count(counters.get(event));
        totals[event] += count;
        body.append(' ').append(count);
      }
      body.append('\n');
    }
    body.append("summary:");
    for (long total : totals) {
      body.append(' ').append(total);
    }
    String text = header(result, events, totals) + body + "\n";
    return ResultFile.writeWhole(folder, "cachegrind.out", out -> out.write(text.getBytes(UTF_8)));
  }

  private static String header(RunResult result, Map<String, String> events, long[] totals) {
    List<String> descriptions = new ArrayList<>(Findings.doubts(result));
    int event = 0;
    for (Map.Entry<String, String> counter : events.entrySet()) {
      long offLines = new Stats(result.stats()).count(counter.getKey()) - totals[event++];
      if (!counter.getKey().equals(counter.getValue())) {
        descriptions.add(counter.getValue() + " is " + counter.getKey());
      }
      if (offLines > 0) {
        descriptions.add(
            counter.getValue() + " leaves out " + offLines + " that belong to no line");
      }
    }
    StringBuilder header = new StringBuilder();
    descriptions.forEach(line -> header.append("desc: ").append(Text.printable(line)).append('\n'));
    String machine = result.machine().getOrDefault("name", "machine").toString();
    header.append("cmd: jspex on ").append(Text.printable(machine)).append('\n');
    return header + "events: " + String.join(" ", events.values()) + "\n";
  }

  /** The event's name for each counter that any line has, with Cachegrind's own first. */
  private static Map<String, String> events(RunResult result) {
    Set<String> counters = new TreeSet<>();
    result.sites().forEach(site -> counters.addAll(site.stats().keySet()));
    // Not DLmr and its kin: below the L1, a store's fill is a read and a write-back is a write.
    String data = new Stats(result.stats()).firstDataCache();
    Map<String, String> events = new LinkedHashMap<>();
    events.put("instructions", "Ir");
    events.put((data.equals("l1u") ? data : "l1i") + ".misses.instr", "I1mr");
    events.put(data + ".accesses.read", "Dr");
    events.put(data + ".misses.read", "D1mr");
    events.put(data + ".accesses.write", "Dw");
    events.put(data + ".misses.write", "D1mw");
    events.put("branches", "Bc");
    events.put("branches.mispredicted", "Bcm");
    events.keySet().retainAll(counters);
    counters.forEach(name -> events.putIfAbsent(name, Text.printable(name).replace(' ', '_')));
    return events;
  }

  private static String pathOf(RunResult.Site site) {
    String folders = site.className().substring(0, site.className().lastIndexOf('.') + 1);
    // cg_annotate prints the file of this name, so it must not lead to another folder.
    return folders.replace('.', '/') + site.file().replace('/', '_');
  }
}
