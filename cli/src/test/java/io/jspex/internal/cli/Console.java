package io.jspex.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One call of the command line in this JVM, on an installation of stand-in jars. */
record Console(int status, String out, String err) {

  static void install(Path home, String build) throws IOException {
    for (String module : List.of("agent", "api", "examples")) {
      Path folder = Files.createDirectories(home.resolve(module + "/target"));
      try (ZipOutputStream jar =
          new ZipOutputStream(Files.newOutputStream(folder.resolve("jspex-" + module + ".jar")))) {
        jar.putNextEntry(new ZipEntry(ExampleCatalog.RESOURCE));
        jar.write(("# " + build).getBytes(UTF_8));
      }
    }
  }

  static Console call(Path home, List<String> words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Map<String, String> environment = Map.of("JSPEX_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    int status =
        Main.commandLine(new Launcher(new Installation(home), environment, command -> 0))
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(words.toArray(String[]::new));
    return new Console(status, out.toString(), err.toString());
  }
}
