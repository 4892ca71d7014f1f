package io.jspex.e2e.workload;

import io.jspex.Measured;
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
      run();
    } catch (SQLException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private SecondRun() {}

  @Measured
  public static void main(String[] arguments) throws SQLException, IOException {
    run();
  }

  private static void run() throws SQLException, IOException {
    if (System.getProperty("program").equals("h2")) {
      SqlSales.main(new String[] {"100"});
      return;
    }
    String folder = System.getProperty("folder");
    String[] call = {"-proc:none", "-cp", folder, "-d", folder, folder + "/Square.java"};
    System.out.println("status " + com.sun.tools.javac.Main.compile(call));
    System.out.println(Arrays.hashCode(Files.readAllBytes(Path.of(folder, "Square.class"))));
  }
}
