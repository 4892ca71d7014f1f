package io.jspex.internal.cli.sweep.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts values in place of {@code {name}}. Braces around anything else stay. */
public record Placeholders(Map<String, String> values) {
  public static final String OUT = "out";
  public static final String AGENT = "agent";

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([\\w.-]+)}");

  public String fill(String text) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(at -> Matcher.quoteReplacement(values.getOrDefault(at.group(1), at.group())));
  }

  public List<String> fill(List<String> words) {
    return words.stream().map(this::fill).toList();
  }

  public Map<String, String> fill(Map<String, String> settings) {
    Map<String, String> filled = new LinkedHashMap<>();
    settings.forEach((key, value) -> filled.put(key, fill(value)));
    return filled;
  }
}
