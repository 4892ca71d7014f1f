package io.jspex.internal.hwmodel.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.RandomProgram.Step;
import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.Observation;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.trace.BlockProfileReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlockProfileTest {
  private static final RandomProgram PROGRAM = new RandomProgram(2, 40, 5000);

  @TempDir Path folder;

  private RunResult run(String assignments) throws IOException {
    ObservedMachine machine = new ObservedMachine(TestMachines.desktop(assignments), new Symbols());
    PROGRAM.sendTo(machine, 0);
    machine.intrinsicStep(0, Symbols.NONE);
    Observation observation = machine.finish();
    observation.writeExtras(folder);
    return TestMachines.resultOf(observation);
  }

  private BlockProfile read(String name) {
    return BlockProfileReader.read(folder.resolve(name).toString());
  }

  private static Map<Object, Long> mixOf(RunResult result) {
    return result.tables().get("opcodes").stream()
        .collect(
            Collectors.toMap(
                row -> row.labels().get("opcode"),
                row -> row.stats().get("instructions").longValue()));
  }

  @Test
  void countsEveryBlockAndOpcodeAndChangesNothingElse() throws IOException {
    Map<Long, Long> entries = new HashMap<>();
    Map<Object, Long> opcodes = new HashMap<>(Map.of("(intrinsic)", 1L));
    for (Step step : PROGRAM.steps) {
      opcodes.merge(Opcodes.name(step.opcode()), 1L, Long::sum);
      if (step.startsBlock()) {
        entries.merge(step.address(), 1L, Long::sum);
      }
    }

    RunResult result = run("profile.blocks=true");

    assertThat(mixOf(result)).isEqualTo(opcodes);
    assertThat(
            read("profile.blk").blocks().stream()
                .filter(block -> block.count() > 0)
                .collect(Collectors.toMap(BlockProfile.Block::address, BlockProfile.Block::count)))
        .isEqualTo(entries);
    assertThat(result.stats())
        .containsEntry("blocks.reached", (long) entries.size())
        .containsAllEntriesOf(read("profile.cnt").figures())
        .containsAllEntriesOf(run("").stats());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "observe.skip=500 observe.warmup=500 observe.limit=1000",
        "sampling.period=400 sampling.length=100 sampling.warmup=50"
      })
  void theMixAddsUpToTheCountedInstructions(String window) throws IOException {
    RunResult result = run("profile.blocks=true " + window);

    assertThat(mixOf(result).values().stream().mapToLong(Long::longValue).sum())
        .isEqualTo(result.stats().get("instructions"));
  }

  @Test
  void aCountBeyondThirtyTwoBitsTakesAnotherRound() throws IOException {
    BlockProfile profile =
        new BlockProfile(
            List.of(
                new BlockProfile.Block(0x10, "C.f()V", List.of("iload", "ifeq"), (1L << 32) + 1),
                new BlockProfile.Block(0x18, "C.f()V", List.of("return"), 7)));

    profile.write(folder, "p");

    assertThat(HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("p.cnt"))))
        .isEqualTo("ffffffff" + "07000000" + "02000000" + "00000000");
    assertThat(folder.resolve("p.blk"))
        .hasContent(
            """
            block\taddress\tbytes\tmethod\topcodes
            0\t0x10\t8\tC.f()V\tiload ifeq
            1\t0x18\t4\tC.f()V\treturn
            end\t4294967304
            """);
    assertThat(read("p.blk")).isEqualTo(profile);
  }

  @Test
  void readsCompressedFiles() throws IOException {
    run("profile.blocks=true");
    for (String ending : List.of(".blk", ".cnt")) {
      try (OutputStream out =
          new GZIPOutputStream(Files.newOutputStream(folder.resolve("p" + ending + ".gz")))) {
        Files.copy(folder.resolve("profile" + ending), out);
      }
    }

    assertThat(read("p.blk.gz")).isEqualTo(read("profile.blk"));
  }

  @Test
  void damageIsReportedWithItsPlace() throws IOException {
    run("profile.blocks=true");
    Path blocks = folder.resolve("profile.blk");
    Path counts = folder.resolve("profile.cnt");
    String text = Files.readString(blocks);
    byte[] bytes = Files.readAllBytes(counts);

    Files.writeString(blocks, text.substring(0, text.indexOf("\n3\t")));
    assertRefused("profile.blk:4: the list is cut short");
    Files.writeString(blocks, text.replace("\n3\t", "\n4\t"));
    assertRefused("profile.blk:5: expected block 3");
    Files.writeString(blocks, text.replace("iadd", "plus"));
    assertRefused("expected the name of an opcode");
    Files.writeString(blocks, text);
    Files.write(counts, Arrays.copyOf(bytes, 10));
    assertRefused("profile.cnt: byte 10");
    bytes[0]++;
    Files.write(counts, bytes);
    assertRefused("damaged or comes from another run");
    Files.delete(counts);
    assertRefused("profile.cnt: no such file");
  }

  private void assertRefused(String reason) {
    assertThatThrownBy(() -> read("profile.blk"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "0, nop", "20, ldc2_w", "25, aload", "45, aload_3", "53, saload", "58, astore", "86, sastore",
    "95, swap", "119, dneg", "131, lxor", "147, i2s", "166, if_acmpne", "177, return", "187, new",
    "191, athrow", "201, jsr_w"
  })
  void opcodesHaveTheSpecificationsNames(int opcode, String name) {
    assertThat(Opcodes.name(opcode)).isEqualTo(name);
  }
}
