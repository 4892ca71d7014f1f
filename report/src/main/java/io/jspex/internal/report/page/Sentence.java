package io.jspex.internal.report.page;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.settings.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Prose with a program's names in it. The two are kept apart, so a name needs no escaping. */
public final class Sentence implements Block {
  private final String style;
  private final String link;

  /** Prose and names in turn. */
  private final List<String> parts = new ArrayList<>(List.of(""));

  private Sentence(String style, String link) {
    this.style = style;
    this.link = link;
  }

  public static Sentence note(String prose) {
    return new Sentence("note", "").say(prose);
  }

  public static Sentence warning(String prose) {
    return new Sentence("warning", "").say(prose);
  }

  /** A finding, with the id of the section that holds its evidence. */
  public static Sentence finding(String section) {
    return new Sentence("finding", section);
  }

  public Sentence say(String prose) {
    int last = parts.size() - 1;
    parts.set(last, parts.get(last) + prose);
    return this;
  }

  public Sentence name(String name) {
    parts.add(Words.clipped(name));
    parts.add("");
    return this;
  }

  @Override
  public Map<String, Object> json() {
    return Json.object("type", "sentence", "style", style, "link", link, "parts", parts);
  }

  @Override
  public String text() {
    String label = style.equals("warning") ? "warning: " : "";
    return label + Text.printable(String.join("", parts)) + "\n";
  }
}
