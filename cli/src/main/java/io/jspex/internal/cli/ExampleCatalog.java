package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The list in the examples' jar, which gives each example's default machine. */
final class ExampleCatalog {
  static final String RESOURCE = "io/jspex/examples/catalog.properties";

  private ExampleCatalog() {}

  /** Empty if there is no such example. */
  static Optional<String> defaultMachine(Path examplesJar, String example) {
    try (ZipFile jar = new ZipFile(examplesJar.toFile())) {
      ZipEntry entry = jar.getEntry(RESOURCE);
      if (entry == null) {
        throw new IOException("it lacks " + RESOURCE);
      }
      Properties machines = new Properties();
      machines.load(jar.getInputStream(entry));
      return Optional.ofNullable(machines.getProperty(example));
    } catch (IOException e) {
      throw new UsageException(
          "cannot read " + examplesJar + ": " + Text.reason(e) + "; build it with mvn package", e);
    }
  }
}
