package io.jspex.internal.hwmodel.settings;

import java.util.List;

/** The values that a setting can take, and how users write them. */
interface ValueType {

  /**
   * Returns a {@code Long}, {@code Double}, {@code Boolean}, {@code String} or list of strings.
   *
   * @throws UsageException with a message that follows "KEY cannot be VALUE: "
   */
  Object parse(String text);

  /** The possible values, in words. */
  String describe();

  /** A parsed value as a machine file would give it. */
  default String format(Object value) {
    return value.toString();
  }

  /** The type that an {@code @type} tag of {@code defaults.conf} names. */
  static ValueType declared(List<String> words) {
    List<String> arguments = words.subList(1, words.size());
    return switch (words.get(0)) {
      case "flag" -> new FlagType();
      case "choice" -> new ChoiceType(arguments);
      case "part" -> new PartType(arguments);
 case "methods" -> new NameListType(false);
      case "patterns" -> new NameListType(true);
      case "file" -> new FileType();
      case "count" -> new WholeType(WholeType.Form.PLAIN, 0, Long.MAX_VALUE / 4);
      case "share" -> new ShareType(true);
      case "positive-share" -> new ShareType(false);
      case "number" -> new WholeType(WholeType.Form.PLAIN, Long.MIN_VALUE, Long.MAX_VALUE);
      case "integer" -> WholeType.between(WholeType.Form.PLAIN, arguments);
      case "power-of-two" -> WholeType.between(WholeType.Form.POWER_OF_TWO, arguments);
      case "limit" -> WholeType.between(WholeType.Form.LIMIT, arguments);
      case "bytes" -> WholeType.between(WholeType.Form.BYTES, arguments);
      default -> throw new IllegalArgumentException("unknown type " + words);
    };
  }
}
