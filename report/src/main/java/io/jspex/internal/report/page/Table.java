package io.jspex.internal.report.page;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.settings.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Rows that the reader can sort and filter. A number that is not known is NaN, and shows as "-".
 */
public final class Table implements Block {
  /** How a column's cells are shown. */
  public enum Kind {
    TEXT,
    /** A name or a line from the program. */
    CODE,
    NUMBER,
    /** A fraction, shown as a percentage. */
    SHARE,
    /** A difference, shown with its sign. */
    DIFFERENCE,
    /** A relative difference, shown as a percentage with its sign. */
    CHANGE
  }

  private record Column(String label, Kind kind, String help) {}

  private final String title;
  private final List<Column> columns = new ArrayList<>();
  private final List<List<Object>> rows = new ArrayList<>();
  private final List<Object> excerpts = new ArrayList<>();
  private String caption = "";
  private int sortedBy = -1;

  public Table(String title) {
    this.title = title;
  }

  public Table column(String label, Kind kind) {
    return column(label, kind, "");
  }

  public Table column(String label, Kind kind, String help) {
    columns.add(new Column(Words.clipped(label), kind, help));
    return this;
  }

  /** Opens with the greatest of that column first, instead of in the order of the rows. */
  public void sortBy(int column) {
    sortedBy = column;
  }

  /** Adds to the words above the table. */
  public Table caption(String sentence) {
    caption = (caption + " " + sentence).strip();
    return this;
  }

  public void row(List<?> cells) {
    List<Object> row = new ArrayList<>(cells.size());
    for (Object cell : cells) {
      row.add(cell instanceof Number ? cell : Words.clipped(cell.toString()));
    }
    rows.add(row);
  }

  /** What a click on the last row shows. Either every row has this, or none. */
  public void excerpt(Map<String, Object> excerpt) {
    excerpts.add(excerpt);
  }

  @Override
  public boolean isEmpty() {
    return rows.isEmpty();
  }

  @Override
  public Map<String, Object> json() {
    List<Object> heads = new ArrayList<>();
    for (Column column : columns) {
      heads.add(
          Json.object("label", column.label, "kind", column.kind.name(), "help", column.help));
    }
    Map<String, Object> json = Json.object("type", "table", "title", title, "caption", caption);
    json.putAll(
        Json.object("columns", heads, "rows", rows, "excerpts", excerpts, "sort", sortedBy));
    return json;
  }

  @Override
  public String text() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(column -> Text.printable(column.label)).toList());
    for (List<Object> row : rows) {
      List<String> cells = new ArrayList<>();
      for (int c = 0; c < row.size(); c++) {
        cells.add(format(row.get(c), columns.get(c).kind));
      }
      lines.add(cells);
    }
    int[] widths = new int[columns.size()];
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], line.get(c).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (String words : List.of(title, caption)) {
      text.append(words.isEmpty() ? "" : Text.printable(words) + "\n");
    }
    lines.forEach(line -> text.append(aligned(line, widths)).append('\n'));
    return text.toString();
  }

  private String aligned(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int c = 0; c < widths.length; c++) {
      String padding = " ".repeat(widths[c] - cells.get(c).length());
      boolean left = columns.get(c).kind == Kind.TEXT || columns.get(c).kind == Kind.CODE;
      line.append("  ").append(left ? cells.get(c) + padding : padding + cells.get(c));
    }
    return line.toString().stripTrailing();
  }

  private static String format(Object cell, Kind kind) {
    if (!(cell instanceof Number number)) {
      return Text.printable(cell.toString());
    }
    double value = number.doubleValue();
    if (!Double.isFinite(value)) {
      return "-";
    }
    String sign = value > 0 ? "+" : "";
    String plain = value % 1 == 0 ? Words.grouped(number.longValue()) : Words.decimal(value);
    return switch (kind) {
      case TEXT, CODE, NUMBER -> plain;
      case SHARE -> Words.percent(value);
      case DIFFERENCE -> sign + plain;
      case CHANGE -> (value < 0 ? "-" : sign) + Words.percent(Math.abs(value));
    };
  }
}
