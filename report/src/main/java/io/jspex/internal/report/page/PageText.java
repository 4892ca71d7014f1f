package io.jspex.internal.report.page;

import io.jspex.internal.hwmodel.settings.Text;
import java.util.StringJoiner;

/** A page's sentences and tables, for a terminal. */
public final class PageText {
  private PageText() {}

  public static String render(Page page, int rowLimit) {
    StringJoiner text = new StringJoiner("\n");
    for (Section section : page.sections(rowLimit)) {
      if (!section.blocks().isEmpty()) {
        StringBuilder part = new StringBuilder(Text.printable(section.title())).append('\n');
        section.blocks().forEach(block -> part.append(block.text()));
        text.add(part);
      }
    }
    return text.toString();
  }
}
