package io.jspex.internal.report.page;

import java.util.Map;

/** A block that only the browser shows: its type, and the members that its script reads. */
public record Picture(String type, Map<String, Object> members) implements Block {
  @Override
  public Map<String, Object> json() {
    members.put("type", type);
    return members;
  }
}
