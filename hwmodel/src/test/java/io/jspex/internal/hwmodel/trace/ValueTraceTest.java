package io.jspex.internal.hwmodel.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.Panel;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import io.jspex.internal.hwmodel.value.Operand;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Traces that carry what the value predictors need, and those that do not. */
class ValueTraceTest {
  private static final List<String> MODELS =
      List.of("operand-prefetch", "address-correlation", "trace-speculation");
  private static final int VERSION_BYTE = 8;

  @TempDir Path folder;

  /** These calls are also those of {@code format-3.jspex}, which must never be rewritten. */
  private static void sendEveryRecord(ReferenceSink sink) {
    byte[] opcodes = {46, 54, (byte) 167};
    sink.method(
        new MethodCode(
            0x1000,
            "a.B.f()V",
            opcodes,
            new int[] {-1, -1, 0},
            new boolean[3],
            new int[] {1, 2 * 0xffff, 1}));
    sink.switchThread();
    sink.instructions(0x1000, 3, Symbols.NONE);
    for (int kind = Operand.STATIC_FIELD; kind <= Operand.COPIED; kind++) {
      sink.operand(kind, 0x1000L * (kind % 2), 0x1001L * (kind % 3));
      sink.access(AccessKind.WRITE, 1L << 40, 8, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    }
    sink.local(0x1004, Long.MIN_VALUE);
    sink.zeroed(16, 1L << 33);
    sink.copied(1L << 41, 8, 24);
  }

  private byte[] record(String preset, String assignments, List<String> passedOn)
      throws IOException {
    Path file = folder.resolve("t.jspex");
    Settings settings = TestMachines.preset(preset, "trace.file=" + file + " " + assignments);
    try (TraceRecorder recorder =
        TraceRecorder.open(file, settings, new Symbols(), Calls.into(passedOn))) {
      if (ValueDetail.ofRun(settings).operands()) {
        sendEveryRecord(recorder);
      }
    }
    return Files.readAllBytes(file);
  }

  private static Trace open(byte[] trace) {
    return Trace.open("t", new ByteArrayInputStream(trace), null, null);
  }

  private byte[] stored(int format) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("format-" + format + ".jspex")) {
      return in.readAllBytes();
    }
  }

  @Test
  void everyRecordIsKept() throws IOException {
    List<String> passedOn = new ArrayList<>();
    byte[] trace = record("desktop", "trace.operands=true", passedOn);

    assertThat(open(trace).header().values()).isEqualTo(ValueDetail.ALL);
    assertThat(Calls.of(trace)).hasSize(16).isEqualTo(passedOn);
    assertThat(Calls.of(stored(3))).isEqualTo(passedOn);
  }

  @Test
  void aTraceWithoutOperandsIsStillOfFormatTwoWhichCannotHaveThem() throws IOException {
    byte[] relabelled = stored(3);
    relabelled[VERSION_BYTE] = 2;

    assertThat(record("desktop", "", new ArrayList<>())[VERSION_BYTE]).isEqualTo((byte) 2);
    assertThatThrownBy(() -> Calls.of(relabelled)).hasMessageContaining("unknown record");
  }

  @Test
  void olderAndForeignTracesAreRefusedWithTheWayToRecordOne() throws IOException {
    for (byte[] trace : List.of(stored(1), stored(2), "0 40\n".getBytes(StandardCharsets.UTF_8))) {
      for (String model : MODELS) {
        assertThatThrownBy(
                () -> Replay.checkMachine(TestMachines.preset(model, ""), open(trace).header()))
            .isInstanceOf(UsageException.class)
            .hasMessageContainingAll(model, "value of each access", "trace.operands=true");
      }
    }
  }

  @Test
  void aMachineRecordsWhatItNeedsAndNoMore() throws IOException {
    TraceHeader header = open(record("operand-prefetch", "", new ArrayList<>())).header();

    Replay.checkMachine(TestMachines.preset("address-correlation", ""), header);
    assertThatThrownBy(
            () -> Replay.checkMachine(TestMachines.preset("trace-speculation", ""), header))
        .hasMessageContaining("locals");
    assertThatThrownBy(
            () ->
                Replay.checkMachine(
                    TestMachines.preset("address-correlation", "acs.linking=queue acs.links=2"),
                    header))
        .hasMessageContaining("register");
  }

  /** A loop that copies one array to another, for more than one batch. */
  private static Map<String, Map<String, Number>> statsByChanges(String assignments) {
    Panel panel =
        new Panel(
            TestMachines.desktop("l1d.size=1K " + assignments), new Symbols(), variant -> null);
    ReferenceSink sink = panel.sink();
    byte[] opcodes = {0, 0, 0, 0, 46, 79, (byte) 132, (byte) 167};
    int[] targets = {-1, -1, -1, -1, -1, -1, -1, 0};
    sink.method(
        new MethodCode(
            0x100, "f", opcodes, targets, new boolean[8], new int[] {1, 0, 0, 0, 0, 0, 3, 1}));
    sink.zeroed(0x1000, 0x2000);
    for (int i = 0; i < 20_000; i++) {
      sink.instructions(0x100, 8, Symbols.NONE);
      for (int place = 4; place <= 5; place++) {
        sink.operand(Operand.ELEMENT, 0x100 + 4 * place, place == 4 ? Operand.NO_REGISTER : 0x110);
        long address = 0x1000L * (place - 3) + i / 8 % 64 * 64;
        sink.access(
            place == 4 ? AccessKind.READ : AccessKind.WRITE,
            address,
            4,
            Symbols.NONE,
            Symbols.NONE,
            Symbols.NONE);
        sink.value(i / 5000);
      }
      sink.local(0x118, i);
      if (i % 1000 == 0) {
        sink.copied(0x2000, 0x1000, 0x400);
        sink.switchThread();
      }
    }
    RunResult result = TestMachines.resultOf(panel.finish(variant -> null));
    Map<String, Map<String, Number>> stats =
        new TreeMap<>(Map.of("", new TreeMap<>(result.stats())));
    result
        .tables()
        .getOrDefault("variants", List.of())
        .forEach(
            row -> stats.put((String) row.labels().get("changes"), new TreeMap<>(row.stats())));
    stats.values().forEach(each -> each.keySet().removeIf(name -> name.startsWith("sharing.")));
    return stats;
  }

  @Test
  void asVariantsTheyCountAsAloneAndLeaveTheirMachineAsItIs() {
    Map<String, Map<String, Number>> together =
        statsByChanges("variants=values.model=" + String.join("|", MODELS));

    assertThat(together).hasSize(4);
    together.forEach(
        (changes, stats) -> assertThat(stats).isEqualTo(statsByChanges(changes).get("")));
    assertThat(together.get("").keySet())
        .noneMatch(name -> name.matches("(opc|acs|tsma|values)\\..*"));
    assertThat(together.get("values.model=trace-speculation").get("tsma.launches").longValue())
        .isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "operand-prefetch, wrongpath.depth=8, cannot be combined with wrongpath.depth = 8",
    "operand-prefetch, l1d.prefetcher=exclusive, cannot be combined with l1d.prefetcher",
    "operand-prefetch, opc.threshold=7, could never pass",
    "address-correlation, l1d.prefetcher=stride, cannot be combined",
    "address-correlation, line_size=128, lines of 8 to 64 bytes",
    "address-correlation, acs.linking=queue, needs a number for acs.links",
    "trace-speculation, tsma.min_length=65, cannot be more than",
    "trace-speculation, tsma.table_ways=3, multiple of tsma.table_ways",
    "desktop, acs.links=2, has no effect",
    "desktop, trace.operands=true, needs a trace.file"
  })
  void whatCannotBeModelledIsRefused(String preset, String assignment, String message) {
    assertThatThrownBy(() -> TestMachines.preset(preset, assignment))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }
}
