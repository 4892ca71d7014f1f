package io.jspex.internal.hwmodel.settings;

import com.typesafe.config.ConfigUtil;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The name of a file, or nothing. */
final class FileType implements ValueType {
  @Override
  public Object parse(String text) {
    try {
      return text.isEmpty() ? text : Path.of(text).toString();
    } catch (InvalidPathException e) {
      throw new UsageException(e.getReason(), e);
    }
  }

  @Override
  public String describe() {
    return "the name of a file";
  }

  @Override
  public String format(Object value) {
    return ConfigUtil.quoteString(value.toString());
  }
}
