package io.jspex.internal.cli.sweep.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value in a JSON file. Asking for what it does not hold is a UsageException about the file. */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Path file;
  private final String name;
  private final @Nullable Object value;

  private Json(Path file, String name, @Nullable Object value) {
    this.file = file;
    this.name = name;
    this.value = value;
  }

  /** Reads an object whose {@code format} is at most the one given. */
  public static Json read(Path file, int newestFormat) {
    Json root;
    try (JsonParser parser = FACTORY.createParser(Files.newInputStream(file))) {
      parser.nextToken();
      root = parse(file, "the top level", parser);
    } catch (JsonProcessingException e) {
      throw new UsageException(file + " is damaged: it is not whole JSON", e);
    } catch (IOException e) {
      throw new UsageException("cannot read " + file + ": " + Text.reason(e), e);
    }
    long format = root.get("format").number().longValue();
    if (format > newestFormat) {
      throw new UsageException(
          "%s has format %d, and this jspex reads up to format %d; use a newer jspex"
              .formatted(file, format, newestFormat));
    }
    return root;
  }

  private static Json parse(Path file, String name, JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    Object value = null;
    if (token == JsonToken.START_OBJECT) {
      Map<String, Json> members = new LinkedHashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        members.put(key, parse(file, key, parser));
      }
      value = members;
    } else if (token == JsonToken.START_ARRAY) {
      List<Json> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(parse(file, name, parser));
      }
      value = items;
    } else if (token != null && token.isNumeric()) {
      value = parser.getNumberValue();
    } else if (token != null && token.isBoolean()) {
      value = parser.getBooleanValue();
    } else if (token == JsonToken.VALUE_STRING) {
      value = parser.getText();
    }
    return new Json(file, name, value);
  }

  /** An absent member is null. */
  public Json get(String key) {
    return members().getOrDefault(key, new Json(file, key, null));
  }

  public boolean isNull() {
    return value == null;
  }

  public String text() {
    return as(String.class);
  }

  public Number number() {
    return as(Number.class);
  }

  public boolean flag() {
    return as(Boolean.class);
  }

  /** A number, a string or a boolean. */
  public Object scalar() {
    return as(Comparable.class);
  }

  @SuppressWarnings("unchecked") // Only parse makes lists.
  public List<Json> items() {
    return as(List.class);
  }

  @SuppressWarnings("unchecked") // Only parse makes maps.
  public Map<String, Json> members() {
    return as(Map.class);
  }

  public List<String> texts() {
    return items().stream().map(Json::text).toList();
  }

  public Map<String, String> textMembers() {
    Map<String, String> texts = new LinkedHashMap<>();
    members().forEach((key, member) -> texts.put(key, member.text()));
    return texts;
  }

  UsageException damaged() {
    return new UsageException(file + " is damaged: " + name + " is missing or wrong");
  }

  private <T> T as(Class<T> type) {
    if (value == null || !type.isInstance(value)) {
      throw damaged();
    }
    return type.cast(value);
  }

  /** As the Java value that it was written from would print. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }

  /** Writes maps, lists, numbers and strings. A reader sees the old file or the new one. */
  public static void write(Path file, Map<String, ?> members) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json.useDefaultPrettyPrinter(), members);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    Disk.write(file, text + "\n");
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> members) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        json.writeFieldName(member.getKey().toString());
        write(json, member.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
