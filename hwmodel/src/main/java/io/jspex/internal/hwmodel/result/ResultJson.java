package io.jspex.internal.hwmodel.result;

import com.fasterxml.jackson.core.JsonGenerator;
import io.jspex.internal.hwmodel.stats.Bucket;
import io.jspex.internal.hwmodel.stats.TimelineData;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** The layout of {@code result.json}. */
final class ResultJson {
  static final int FORMAT = 1;

  private final JsonGenerator json;

  private ResultJson(JsonGenerator json) {
    this.json = json;
  }

  /** Writes UTF-8 and leaves the stream open. */
  static void write(RunResult result, OutputStream out) throws IOException {
    try (JsonGenerator json = Json.generator(out)) {
      json.useDefaultPrettyPrinter();
      new ResultJson(json).writeResult(result);
      json.writeRaw('\n');
    }
  }

  private void writeResult(RunResult result) throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    writeMap("machine", result.machine());
    writeMap("stats", result.stats());
    writeMap("answer", result.answer());
    writeSites(result.sites());
    writeSharing(result.sharing());
    writeSkipped(result.skipped());
    writeMap("host", result.host());
    if (result.isEstimate()) {
      json.writeBooleanField("estimate", true);
    }
    if (!result.notes().isEmpty()) {
      json.writeFieldName("notes");
      writeValue(result.notes());
    }
    for (Map.Entry<String, List<RunResult.Row>> table : result.tables().entrySet()) {
      writeTable(table.getKey(), table.getValue());
    }
    if (!result.histograms().isEmpty()) {
      writeHistograms(result.histograms());
    }
    TimelineData timeline = result.timeline();
    if (timeline != null) {
      writeMap("timeline", TimelineJson.of(timeline));
    }
    json.writeEndObject();
  }

  private void writeTable(String name, List<RunResult.Row> rows) throws IOException {
    json.writeArrayFieldStart(name);
    for (RunResult.Row row : rows) {
      json.writeStartObject();
      for (Map.Entry<String, Object> label : row.labels().entrySet()) {
        json.writeFieldName(label.getKey());
        writeValue(label.getValue());
      }
      writeMap("stats", row.stats());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeSites(List<RunResult.Site> sites) throws IOException {
    json.writeArrayFieldStart("sites");
    for (RunResult.Site site : sites) {
      json.writeStartObject();
      json.writeStringField("class", site.className());
      json.writeStringField("method", site.method());
      json.writeStringField("file", site.file());
      json.writeNumberField("line", site.line());
      writeMap("stats", site.stats());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeSharing(List<RunResult.Sharing> rows) throws IOException {
    json.writeArrayFieldStart("sharing");
    for (RunResult.Sharing row : rows) {
      json.writeStartObject();
      json.writeStringField("kind", row.kind());
      json.writeNumberField("count", row.count());
      json.writeStringField("location", row.location());
      json.writeStringField("victim", row.victim());
      json.writeStringField("cause", row.cause());
      if (row.abortedCycles() > 0) {
        json.writeNumberField("aborted_cycles", row.abortedCycles());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeSkipped(List<RunResult.Skipped> rows) throws IOException {
    json.writeArrayFieldStart("skipped");
    for (RunResult.Skipped row : rows) {
      json.writeStartObject();
      json.writeStringField("class", row.className());
      json.writeStringField("method", row.method());
      json.writeStringField("reason", row.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeHistograms(Map<String, List<Bucket>> histograms) throws IOException {
    json.writeObjectFieldStart("histograms");
    for (Map.Entry<String, List<Bucket>> histogram : histograms.entrySet()) {
      json.writeArrayFieldStart(histogram.getKey());
      for (Bucket bucket : histogram.getValue()) {
        writeValue(Json.object("from", bucket.from(), "to", bucket.to(), "count", bucket.count()));
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void writeMap(String name, Map<String, ?> members) throws IOException {
    json.writeFieldName(name);
    writeValue(members);
  }

  private void writeValue(Object value) throws IOException {
    Json.write(value, json);
  }
}
