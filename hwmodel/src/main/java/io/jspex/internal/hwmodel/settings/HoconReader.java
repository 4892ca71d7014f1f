package io.jspex.internal.hwmodel.settings;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import java.io.File;
import java.net.URL;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Turns HOCON into flat assignments. Nothing but the text counts: system properties, the
 * environment and includes would let the same file describe different machines on different hosts.
 */
final class HoconReader {
  private HoconReader() {}

  /** The assignments in the order of their lines. */
  static List<Assignment> read(String text, String source) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(source)
            .setIncluder(new NoIncludes(source));
    List<Assignment> assignments = new ArrayList<>();
    try {
      ConfigObject root =
          ConfigFactory.parseString(text, options).resolve(ConfigResolveOptions.noSystem()).root();
      flatten("", root, source, assignments);
    } catch (ConfigException e) {
      throw new UsageException(SyntaxErrors.explain(e, text, source), e);
    } catch (StackOverflowError e) {
      throw new UsageException(source + ": the settings are nested too deeply", e);
    }
    assignments.sort(new ByLine());
    return assignments;
  }

  private static void flatten(
      String prefix, ConfigObject group, String source, List<Assignment> assignments) {
    for (Map.Entry<String, ConfigValue> entry : group.entrySet()) {
      String key = prefix + entry.getKey();
      ConfigValue value = entry.getValue();
      if (value instanceof ConfigObject inner) {
        flatten(key + ".", inner, source, assignments);
      } else {
        ConfigOrigin origin = value.origin();
        assignments.add(
            new Assignment(key, text(value), source, origin.lineNumber(), origin.comments()));
      }
    }
  }

  private static String text(ConfigValue value) {
    if (value instanceof ConfigList list) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      for (ConfigValue item : list) {
        items.add(text(item));
      }
      return items.toString();
    }
    return String.valueOf(value.unwrapped());
  }

  /** A class, because the first lambda of a JVM adds to the agent's start-up time. */
  private static final class ByLine implements Comparator<Assignment> {
    @Override
    public int compare(Assignment first, Assignment second) {
      return Integer.compare(first.line(), second.line());
    }
  }

  /** The library itself fetches any kind of include whose interface is missing here. */
  private record NoIncludes(String source)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new UsageException(
          source + ": cannot include " + Text.quoted(what) + "; use extends = PRESET or \"FILE\"");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return include(context, what);
    }
  }
}
