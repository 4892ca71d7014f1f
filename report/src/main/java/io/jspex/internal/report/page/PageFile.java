package io.jspex.internal.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.ResultFile;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A page as one HTML file: fixed markup and scripts, and the content as JSON. The scripts put text
 * into the document only as text nodes, so nothing from a program is ever parsed as markup.
 */
public final class PageFile {
  private static final int MOST_DATA_BYTES = 9_500_000;
  private static final int FIRST_ROW_LIMIT = 1000;
  private static final List<String> SCRIPTS =
      List.of(
          "elements.js",
          "table.js",
          "charts.js",
          "scatter.js",
          "plot.js",
          "timeline.js",
          "page.js");
  private static final byte[] SIGNATURE =
      "<!DOCTYPE html>\n<!-- Written by jspex. -->\n".getBytes(UTF_8);
  private static final byte[] ESCAPED_LESS_THAN = "\\u003c".getBytes(UTF_8);

  private PageFile() {}

  /** Writes less than 10 MB, with shorter tables if it has to. */
  public static Path write(Path folder, String name, Page page) throws IOException {
    for (int rowLimit = FIRST_ROW_LIMIT; rowLimit > 0; rowLimit /= 4) {
      ByteArrayOutputStream data = data(page, rowLimit);
      if (data.size() <= MOST_DATA_BYTES) {
        return ResultFile.writeWhole(folder, name, out -> writeAround(data, out));
      }
    }
    throw new IOException("it would be larger than 10 MB");
  }

  /** Leaves alone a file of that name that something else wrote. */
  public static void deleteIfOurs(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    byte[] start;
    try (InputStream in = new FileInputStream(file.toFile())) {
      start = in.readNBytes(SIGNATURE.length);
    }
    if (Arrays.equals(start, SIGNATURE)) {
      Files.deleteIfExists(file);
    }
  }

  private static ByteArrayOutputStream data(Page page, int rowLimit) throws IOException {
    List<Object> sections = new ArrayList<>();
    for (Section section : page.sections(rowLimit)) {
      List<Object> blocks = new ArrayList<>();
      for (Block block : section.blocks()) {
        blocks.add(block.json());
      }
      if (!blocks.isEmpty()) {
        sections.add(Json.object("id", section.id(), "title", section.title(), "blocks", blocks));
      }
    }
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    Json.write(
        Json.object("title", page.title(), "subtitle", page.subtitle(), "sections", sections),
        json);
    return withoutTags(json.toByteArray());
  }

  /** Only a {@code <} can end a script element. In JSON it is in a string, and can be escaped. */
  private static ByteArrayOutputStream withoutTags(byte[] json) {
    ByteArrayOutputStream safe = new ByteArrayOutputStream(json.length + 1024);
    int copied = 0;
    for (int at = 0; at < json.length; at++) {
      if (json[at] == '<') {
        safe.write(json, copied, at - copied);
        safe.writeBytes(ESCAPED_LESS_THAN);
        copied = at + 1;
      }
    }
    safe.write(json, copied, json.length - copied);
    return safe;
  }

  private static void writeAround(ByteArrayOutputStream data, OutputStream out) throws IOException {
    out.write(SIGNATURE);
    copy("head.html", out);
    out.write("<style>\n".getBytes(UTF_8));
    copy("page.css", out);
    out.write("</style>\n<body>\n<script type=\"application/json\" id=\"data\">".getBytes(UTF_8));
    data.writeTo(out);
    out.write("</script>\n<script>\n".getBytes(UTF_8));
    for (String script : SCRIPTS) {
      copy(script, out);
    }
    out.write("</script>\n".getBytes(UTF_8));
    copy("foot.html", out);
  }

  private static void copy(String resource, OutputStream out) throws IOException {
    try (InputStream in = Objects.requireNonNull(PageFile.class.getResourceAsStream(resource))) {
      in.transferTo(out);
    }
  }
}
