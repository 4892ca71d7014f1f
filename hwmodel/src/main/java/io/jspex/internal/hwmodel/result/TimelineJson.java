package io.jspex.internal.hwmodel.result;

import io.jspex.internal.hwmodel.stats.TimelineData;
import io.jspex.internal.hwmodel.stats.TimelineData.Spans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The layout of the member {@code timeline}. */
public final class TimelineJson {
  private static final int MOST_CORES = 1 << 20;

  private TimelineJson() {}

  public static Map<String, Object> of(TimelineData timeline) {
    Spans spans = timeline.spans();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("cycles", timeline.cycles());
    json.put("interval", timeline.interval());
    json.put("cores", timeline.cores());
    json.put("cores_per_lane", timeline.coresPerLane());
    json.put("work", timeline.work());
    json.put("events", timeline.events());
    json.put("queues", timeline.queues());
    Map<String, Object> window = Json.object("from", spans.from(), "until", spans.until());
    window.put("kinds", spans.kinds());
    window.put("names", spans.names());
    window.put("rows", spans.rows());
    json.put("spans", window);
    return json;
  }

  static TimelineData read(Member json) throws IOException {
    TimelineData timeline =
        new TimelineData(
            json.get("cycles").between(1, Long.MAX_VALUE / 2),
            json.get("interval").between(1, Long.MAX_VALUE / 2),
            (int) json.get("cores").between(1, MOST_CORES),
            (int) json.get("cores_per_lane").between(1, MOST_CORES),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            readSpans(json.get("spans"), json.get("cores").whole()));
    for (Map.Entry<String, Member> kind : json.get("work").members().entrySet()) {
      List<long[]> lanes = readRows(kind.getValue(), timeline.intervals());
      if (lanes.size() != timeline.lanes()) {
        throw kind.getValue().wrong("a list of " + timeline.lanes() + " lanes");
      }
      timeline.work().put(kind.getKey(), lanes);
    }
    for (Map.Entry<String, Member> counter : json.get("events").members().entrySet()) {
      timeline.events().put(counter.getKey(), counter.getValue().wholes(timeline.intervals()));
    }
    for (Map.Entry<String, Member> queue : json.get("queues").members().entrySet()) {
      timeline.queues().put(queue.getKey(), readRows(queue.getValue(), timeline.intervals()));
    }
    return timeline;
  }

  private static Spans readSpans(Member json, long cores) throws IOException {
    List<String> kinds = json.get("kinds").texts();
    List<String> names = json.get("names").texts();
    List<long[]> rows = new ArrayList<>();
    for (Member row : json.get("rows").items()) {
      rows.add(row.wholes(Spans.FIELDS));
      List<Member> fields = row.items();
      fields.get(Spans.CORE).between(0, cores - 1);
      fields.get(Spans.KIND).between(0, kinds.size() - 1L);
      fields.get(Spans.NAME).between(0, names.size() - 1L);
    }
    return new Spans(json.get("from").whole(), json.get("until").whole(), kinds, names, rows);
  }

  private static List<long[]> readRows(Member json, int length) throws IOException {
    List<long[]> rows = new ArrayList<>();
    for (Member row : json.items()) {
      rows.add(row.wholes(length));
    }
    return rows;
  }
}
