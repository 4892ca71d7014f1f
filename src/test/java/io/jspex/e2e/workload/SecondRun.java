package io.jspex.e2e.workload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;

/**
 * Runs H2 or javac twice, the first time in an initialiser, where nothing is observed. A first run
 * walks the module system's tables, which the JVM builds in another order at every start.
 */
public final class SecondRun {
  static {
    try {
      main();
    } catch (SQLException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private SecondRun() {}

  public static void main(String... unused) throws SQLException, IOException {
    if (System.getProperty("program").equals("h2")) {
      SqlSales.main(new String[] {"100"});
      return;
    }
    String[] arguments = {"-proc:none", "-cp", ".", "-d", ".", System.getProperty("source")};
    System.out.println("status " + com.sun.tools.javac.Main.compile(arguments));
    System.out.println(Arrays.hashCode(Files.readAllBytes(Path.of("Square.class"))));
  }
}
