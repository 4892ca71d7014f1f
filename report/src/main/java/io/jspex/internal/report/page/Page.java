package io.jspex.internal.report.page;

import java.util.List;

/** What a page says. */
public interface Page {
  String title();

  String subtitle();

  /**
   * The sections, in order. Empty ones are not shown.
   *
   * @param rowLimit roughly how many rows of a table there is room for
   */
  List<Section> sections(int rowLimit);
}
