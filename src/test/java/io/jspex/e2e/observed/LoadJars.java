package io.jspex.e2e.observed;

import io.jspex.e2e.guest.LoadJavaBase;
import java.io.IOException;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** As {@link LoadJavaBase}, and then the same for the given jars of the class path. */
public final class LoadJars {
  private LoadJars() {}

  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    LoadJavaBase.main(jars);
    int linked = 0;
    for (String jar : jars) {
      try (ZipFile zip = new ZipFile(jar)) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          String file = entry.getName();
          if (file.endsWith(".class") && !file.contains("-") && links(file)) {
            linked++;
          }
        }
      }
    }
    System.out.println("linked from jars: " + linked);
  }

  private static boolean links(String file) throws ClassNotFoundException {
    String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
    try {
      Class.forName(name, false, LoadJars.class.getClassLoader()).getDeclaredConstructors();
      return true;
    } catch (NoClassDefFoundError optionalDependency) {
      return false;
    } catch (LinkageError e) {
      System.out.println(name + ": " + e);
      return false;
    }
  }
}
