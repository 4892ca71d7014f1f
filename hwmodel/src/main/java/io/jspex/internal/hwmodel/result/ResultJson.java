package io.jspex.internal.hwmodel.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** The layout of {@code result.json}. */
final class ResultJson {
  private static final int FORMAT = 1;

  private final JsonGenerator json;

  private ResultJson(JsonGenerator json) {
    this.json = json;
  }

  /** Writes UTF-8 and leaves the stream open. */
  static void write(RunResult result, OutputStream out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    try (JsonGenerator json = factory.createGenerator(out)) {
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

  private void writeMap(String name, Map<String, ?> members) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, ?> member : members.entrySet()) {
      json.writeFieldName(member.getKey());
      writeValue(member.getValue());
    }
    json.writeEndObject();
  }

  private void writeValue(Object value) throws IOException {
    if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        writeValue(item);
      }
      json.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      // The mean of nothing; JSON has no NaN.
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }
}
