package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;

/** Counts the whole of a run that a five-byte trace records, for its {@link StatisticsFile}. */
final class SpexStatistics {
  long instructions;
  long reads;
  long writes;
  long branches;
  long regions;
  int cores = 1;

  private final CRC32 checksum = new CRC32();
  private final long[] stops = new long[Stop.values().length];
  private long records;
  private long paths;
  private long pathInstructions;
  private long pathReads;
  private long pathWrites;

  void addRecords(byte[] bytes, int length) {
    records += length / FiveByteFormat.RECORD;
    checksum.update(bytes, 0, length);
  }

  void add(WrongPath path) {
    paths++;
    stops[path.stop.index]++;
    pathInstructions += path.instructions();
    for (int op = 0; op < path.size(); op++) {
      pathReads += path.kind(op) == WrongPath.READ ? 1 : 0;
      pathWrites += path.kind(op) == WrongPath.WRITE ? 1 : 0;
    }
  }

  StatisticsFile toFile(String name, Fetches fetches, PathOrigin origin) {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put(StatisticsFile.RECORDS, records);
    counts.put(StatisticsFile.CHECKSUM, checksum.getValue());
    counts.put("cores", (long) cores);
    counts.put("regions", regions);
    counts.put("instructions", instructions);
    counts.put("accesses.read", reads);
    counts.put("accesses.write", writes);
    counts.put("branches", branches);
    // Without wrong paths the machine does the predicting, behind the recorder.
    if (origin.depth() > 0) {
      counts.put("branches.mispredicted", paths);
      counts.put("wrongpath.instructions", pathInstructions);
      counts.put("wrongpath.accesses.read", pathReads);
      counts.put("wrongpath.accesses.write", pathWrites);
      for (Stop stop : Stop.values()) {
        counts.put("wrongpath.stops." + stop.label(), stops[stop.index]);
      }
    }
    return new StatisticsFile(name, fetches, origin, counts);
  }
}
