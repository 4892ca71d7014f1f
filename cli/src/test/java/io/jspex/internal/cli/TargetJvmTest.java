package io.jspex.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Processes that a test cannot start, in a made-up {@code /proc}. */
class TargetJvmTest {
  private static final String STATUS =
      """
      Name:\tjava
      State:\tS (sleeping)
      Tgid:\t7
      Uid:\t1000\t1000\t1000\t1000
      SigCgt:\t2000000101005ccf
      """;

  @TempDir Path proc;

  @BeforeEach
  void describeAListeningJvm() throws IOException {
    write("self/status", STATUS);
    write("7/status", STATUS);
    write("7/maps", "7f00-7f10 r-xp 0 08:01 12   " + proc + "/a jdk/lib/libjvm.so (deleted)\n");
    write("7/cmdline", "java\0Main\0");
    write("7/environ", "JAVA_TOOL_OPTIONS=-Xmx1g\0NOTE=-XX:+DisableAttachMechanism\0");
    write("a jdk/release", "JAVA_VERSION=\"17.0.2\"\n");
  }

  @Test
  void acceptsAListeningJvm() {
    assertThat(TargetJvm.find(proc, 7).isRunning()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "7/status, 1000, 1001, another user",
    "7/status, S (sleeping), Z (zombie), has ended",
    "7/status, 7, 5, is a thread; its process is 5",
    "7/environ, -Xmx1g, -XX:+DisableAttachMechanism, DisableAttachMechanism",
    "a jdk/release, 17.0.2, 11.0.20, runs Java 11",
    "a jdk/release, 17.0.2, 1.8.0_392, runs Java 8"
  })
  void refusesByCause(String file, String usual, String unusual, String cause) throws IOException {
    write(file, Files.readString(proc.resolve(file)).replace(usual, unusual));

    assertThatThrownBy(() -> TargetJvm.find(proc, 7))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAJvmWithOtherFiles() {
    assertThatThrownBy(() -> TargetJvm.find(proc, 7).requireSees(proc))
        .hasMessageContaining("container");
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(proc.resolve(file).getParent());
    Files.writeString(proc.resolve(file), text);
  }
}
