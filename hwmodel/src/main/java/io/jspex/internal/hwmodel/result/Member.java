package io.jspex.internal.hwmodel.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A parsed JSON value that knows where it is, so that a wrong shape is refused by name. */
record Member(String path, Object value) {
  boolean has(String name) {
    return value instanceof Map<?, ?> members && members.containsKey(name);
  }

  Member get(String name) throws IOException {
    Object member = values().get(name);
    if (member == null) {
      throw new IOException("it has no " + pathOf(name));
    }
    return new Member(pathOf(name), member);
  }

  @SuppressWarnings("unchecked") // JSON's names are strings.
  Map<String, Object> values() throws IOException {
    return as(Map.class, "an object");
  }

  Map<String, Member> members() throws IOException {
    Map<String, Member> members = new LinkedHashMap<>();
    values().forEach((name, member) -> members.put(name, new Member(pathOf(name), member)));
    return members;
  }

  List<Member> items() throws IOException {
    List<Member> items = new ArrayList<>();
    for (Object item : as(List.class, "a list")) {
      items.add(new Member(path + "[" + items.size() + "]", item));
    }
    return items;
  }

  String text() throws IOException {
    return as(String.class, "text");
  }

  List<String> texts() throws IOException {
    List<String> texts = new ArrayList<>();
    for (Member item : items()) {
      texts.add(item.text());
    }
    return texts;
  }

  Number number() throws IOException {
    return as(Number.class, "a number");
  }

  long whole() throws IOException {
    return as(Long.class, "a whole number");
  }

  long between(long least, long most) throws IOException {
    if (whole() < least || whole() > most) {
      throw wrong("between " + least + " and " + most);
    }
    return whole();
  }

  long[] wholes(int length) throws IOException {
    List<?> items = as(List.class, "a list");
    if (items.size() != length || !items.stream().allMatch(Long.class::isInstance)) {
      throw wrong("a list of " + length + " whole numbers");
    }
    return items.stream().mapToLong(Long.class::cast).toArray();
  }

  IOException wrong(String expected) {
    return new IOException((path.isEmpty() ? "it" : path) + " is not " + expected);
  }

  private <T> T as(Class<T> type, String expected) throws IOException {
    if (!type.isInstance(value)) {
      throw wrong(expected);
    }
    return type.cast(value);
  }

  private String pathOf(String name) {
    return path.isEmpty() ? name : path + "." + name;
  }
}
