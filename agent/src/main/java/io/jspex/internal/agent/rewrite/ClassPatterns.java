package io.jspex.internal.agent.rewrite;

import java.util.ArrayList;
import java.util.List;

/**
 * Patterns of class names, in which {@code *} stands for any text. A name without one also matches
 * its nested classes and, if it is a package, everything below it.
 */
final class ClassPatterns {
  private final List<String> patterns = new ArrayList<>();

  ClassPatterns(List<String> given) {
    for (String pattern : given) {
      String internal = pattern.replace('.', '/');
      patterns.addAll(List.of(internal, internal + "$*", internal + "/*"));
    }
  }

  boolean isEmpty() {
    return patterns.isEmpty();
  }

  boolean matches(String internalName) {
    for (int i = 0; i < patterns.size(); i++) {
      if (matches(patterns.get(i), internalName)) {
        return true;
      }
    }
    return false;
  }

  /** Not a regular expression: that would load classes, and could take exponential time. */
  private static boolean matches(String pattern, String name) {
    int inPattern = 0;
    int lastStar = -1;
    int resume = 0;
    for (int inName = 0; inName < name.length(); ) {
      if (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
        lastStar = inPattern++;
        resume = inName;
      } else if (inPattern < pattern.length() && pattern.charAt(inPattern) == name.charAt(inName)) {
        inPattern++;
        inName++;
      } else if (lastStar >= 0) {
        inPattern = lastStar + 1;
        inName = ++resume;
      } else {
        return false;
      }
    }
    while (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
      inPattern++;
    }
    return inPattern == pattern.length();
  }
}
