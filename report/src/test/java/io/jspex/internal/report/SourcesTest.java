package io.jspex.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.report.source.Source;
import io.jspex.internal.report.source.SourceFinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
  private static final String CART = "package shop;\r\nclass Cart {\r\n  int size;\r\n}\r\n";

  private final Sample run = new Sample("cycles=1").line(3, "accesses=5");

  @TempDir Path folder;

  private void save(String path, String text) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.writeString(folder.resolve(path), text);
  }

  private Source find(String places, Path classPath, String className, String file)
      throws IOException {
    try (SourceFinder finder =
        new SourceFinder(run.result(), places, classPath.toString(), Long.MAX_VALUE)) {
      return finder.find(className, file);
    }
  }

  private String page() throws IOException {
    return run.text(folder.toString(), Long.MAX_VALUE, 1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop", ".", "src/main/java/shop", "module/src/test/java/shop"})
  void aLineIsShownBesideItsCounts(String place) throws IOException {
    save(place + "/Cart.java", CART);

    assertThat(page()).contains("Cart.java:3 Cart.add int size; 5").doesNotContain("No source");
  }

  @Test
  void aFileOfAnotherPackageIsNotTheSource() throws IOException {
    save("Cart.java", CART.replace("shop", "golf"));

    assertThat(page()).contains("No source was found for 1 of").doesNotContain("int size");
  }

  @Test
  void aFileThatIsTooShortIsNotTheSource() throws IOException {
    save("shop/Cart.java", "package shop;\n");

    assertThat(page()).contains("No source was found for 1 of");
  }

  @Test
  void anEditAfterTheRunIsPointedOut() throws IOException {
    save("shop/Cart.java", CART);

    assertThat(page()).doesNotContain("saved after the run");
    assertThat(run.text(folder.toString(), 0, 1000)).contains("saved after the run");
  }

  @Test
  void aMisspeltSettingIsPointedOut() throws IOException {
    run.machine.put("sources", "scr");

    assertThat(page()).contains("There is no scr to look for sources in.");
  }

  @Test
  void theProjectOfTheClassPathIsSearched() throws IOException {
    save("app/src/main/java/shop/Cart.java", CART);

    assertThat(find("", folder.resolve("app/target/classes"), "shop.Cart$1", "Cart.java").lines())
        .hasSize(4);
  }

  @Test
  void soIsAJarsSourceJar() throws IOException {
    save("lib.jar", "not an archive");
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("lib-sources.jar")))) {
      jar.putNextEntry(new ZipEntry("shop/Cart.java"));
      jar.write(CART.getBytes(UTF_8));
    }

    assertThat(find("", folder.resolve("lib.jar"), "shop.Cart", "Cart.java").origin())
        .isEqualTo("lib-sources.jar!/shop/Cart.java");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../Outside.java", "passwords.txt"})
  void aClassFileCannotPullOtherFilesIntoThePage(String file) throws IOException {
    Path sources = Files.createDirectory(folder.resolve("sources"));
    Files.writeString(sources.resolve(file), "private");

    assertThat(find(sources.toString(), sources, "Main", file)).isNull();
  }
}
