package io.jspex.internal.hwmodel.settings;

import java.util.ArrayList;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import java.util.TreeMap;

import io.jspex.parts.BranchPredictor;
import io.jspex.parts.Part;
import io.jspex.parts.Prefetcher;
import io.jspex.parts.ReplacementPolicy;
import io.jspex.parts.Socket;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds the users' own parts in the jar or folder that {@code plugin.path} names. */
public final class Plugins {
  /** By the end of the key that names one. */
  private static final Map<String, Class<? extends Part>> KINDS =
      Map.of(
          "prefetcher", Prefetcher.class,
          "replacement", ReplacementPolicy.class,
          "predictor", BranchPredictor.class);

  private static final Map<Path, ClassLoader> LOADERS = new HashMap<>();

  private record CacheSocket(Settings settings, String name, int sets, int ways, int lineSize)
      implements Socket {
    @Override
    public long setting(String key) {
      Key declared = Keys.find(key);
      if (declared == null || !(declared.defaultValue() instanceof Long)) {
        throw new IllegalArgumentException("there is no whole-number setting " + key);
      }
      return settings.number(key);
    }
  }

  private Plugins() {}

  /** A new, started instance of a part that the settings have been checked to have. */
  public static <P extends Part> P create(
      Class<P> kind, String name, Settings settings, String place, int sets, int ways, int lineSize) {
    Path path = Objects.requireNonNull(settings.file("plugin.path"));
    try {
      P part = Objects.requireNonNull(find(kind, path).get(name)).get();
      part.start(new CacheSocket(settings, place, sets, ways, lineSize));
      return part;
    } catch (RuntimeException | LinkageError e) {
      throw failure(name, e);
    }
  }

  /** For whatever a part throws. */
  public static UsageException failure(String name, Throwable thrown) {
    StackTraceElement[] stack = thrown.getStackTrace();
    String where = stack.length == 0 ? "" : " at " + stack[0];
    return new UsageException("the plug-in " + name + " threw " + thrown + where, thrown);
  }

  static void check(Settings settings) throws MachineRules.Violation {
    for (Key key : Keys.all()) {
      if (key.type() instanceof PartType type && !type.builtIn().contains(settings.choice(key.name()))) {
        check(settings, key.name(), type);
      }
    }
  }

  private static void check(Settings settings, String key, PartType type)
      throws MachineRules.Violation {
    List<String> names = new ArrayList<>(type.builtIn());
    Path path = settings.file("plugin.path");
    if (path != null) {
      Class<? extends Part> kind = Objects.requireNonNull(KINDS.get(key.substring(key.indexOf('.') + 1)));
      try {
        Set<String> found = find(kind, path).keySet();
        if (found.isEmpty()) {
          throw new UsageException("it has no META-INF/services/" + kind.getName() + " that names a class");
        }
        names.addAll(found);
      } catch (RuntimeException | ServiceConfigurationError | LinkageError e) {
        String cause = e instanceof UsageException ? e.getMessage() : e.toString();
        throw new MachineRules.Violation("cannot use plugin.path = " + path + ": " + cause, "plugin.path");
      }
    }
    String name = settings.choice(key);
    if (!names.contains(name)) {
      throw new MachineRules.Violation(
          key
              + " cannot be "
              + Text.quoted(name)
              + ": it takes "
              + String.join(" or ", names)
              + "; the nearest is "
              + Spelling.nearest(name, names),
          key);
    }
  }

  private static <P extends Part> Map<String, Supplier<P>> find(Class<P> kind, Path path) {
    Map<String, Supplier<P>> parts = new TreeMap<>();
    for (ServiceLoader.Provider<P> provider : ServiceLoader.load(kind, loaderOf(path)).stream().toList()) {
      String name = provider.get().name();
      if (name == null || !name.matches("[a-z0-9][a-z0-9-]*")) {
        throw new UsageException(provider.type().getName() + "'s name must be lower-case letters, digits and hyphens");
      } else if (isBuiltIn(kind, name) || parts.put(name, provider) != null) {
        throw new UsageException(provider.type().getName() + "'s name, " + name + ", is taken");
      }
    }
    return parts;
  }

  private static boolean isBuiltIn(Class<?> kind, String name) {
    for (Key key : Keys.all()) {
      if (key.type() instanceof PartType type
          && KINDS.get(key.name().substring(key.name().indexOf('.') + 1)) == kind
          && type.builtIn().contains(name)) {
        return true;
      }
    }
    return false;
  }

  /** Beneath jspex's own loader, by which the agent knows not to rewrite the parts. */
  private static synchronized ClassLoader loaderOf(Path path) {
    if (!Files.exists(path)) {
      throw new UsageException("there is no such file or folder");
    }
    ClassLoader loader = LOADERS.get(path);
    if (loader == null) {
      try {
        loader = new URLClassLoader(new URL[] {path.toUri().toURL()}, Part.class.getClassLoader());
      } catch (MalformedURLException e) {
        throw new UsageException(String.valueOf(e.getMessage()), e);
      }
      LOADERS.put(path, loader);
    }
    return loader;
  }
}
