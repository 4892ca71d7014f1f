package io.jspex.internal.hwmodel.trace;

import static io.jspex.internal.hwmodel.TestMachines.resultOf;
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
import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceRecorderTest {
  private static final Settings DESKTOP = TestMachines.desktop("");
  private static final Symbols.Line LINE = new Symbols.Line("a.Größe", "run", "Größe.java", 7);
  private static final List<Symbols.Symbol> SYMBOLS =
      List.of(
          LINE,
          new Symbols.Field("a.B.count"),
          new Symbols.Allocation("int[]", LINE),
          new Symbols.Region("query"),
          new Symbols.Branch("a.B.run@3"));

  private final List<String> passedOn = new ArrayList<>();

  @TempDir Path folder;

  @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
  void aReplayGivesTheRecordedRunsResult(@ForAll long seed, @ForAll boolean compressed)
      throws IOException {
    Settings settings =
        TestMachines.desktop(
            "cores=3 l1d.size=1K l2u.size=2K l3u.size=8K l1d.prefetcher=stride"
                + " l1d.classify_misses=true observe.interval=5000");
    Symbols symbols = new Symbols();
    Panel panel = new Panel(settings, symbols, variant -> null);
    Path file = Files.createTempFile("random", compressed ? ".jspex.gz" : ".jspex");
    try {
      try (TraceRecorder recorder = TraceRecorder.open(file, symbols, panel.lead())) {
        Random random = new Random(seed);
        for (int i = 0; i < 20_000; i++) {
          randomCall(recorder, symbols, random);
        }
      }
      RunResult live = resultOf(panel.finish(variant -> null));
      try (InputStream in = Files.newInputStream(file)) {
        Trace trace = Trace.open("t", in, null, null);
        Replay replay = Replay.run(trace, settings, RecordCounts.ALL, now -> {});

        assertThat(resultOf(replay.observation())).isEqualTo(live);
        assertThat(live.sharing()).isNotEmpty();
        assertThat(live.tables().values()).noneMatch(List::isEmpty);
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void randomCall(ReferenceSink sink, Symbols symbols, Random random) {
    Symbols.Line line =
        new Symbols.Line("C", "m" + random.nextInt(3), "C.java", random.nextInt(60));
    int site = symbols.intern(line);
    int origin = symbols.intern(new Symbols.Allocation("T", line));
    int field = symbols.intern(new Symbols.Field("f" + random.nextInt(3)));
    long address = random.nextInt(4096) + (random.nextInt(9) == 0 ? -1L << 40 : 0);
    int size = 1 + random.nextInt(130);
    switch (random.nextInt(20)) {
      case 0 -> sink.switchTo(random.nextInt(3));
      case 1 -> sink.wake();
      case 2, 3, 4 -> sink.instructions(address & -4, 1 + random.nextInt(20), site);
      case 5 -> sink.fetch(address, size);
      case 6 -> sink.value(random.nextLong());
      case 7 -> sink.branch(address, random.nextInt(4), random.nextBoolean(), site, Symbols.NONE);
      case 8 -> sink.allocate(size, site, origin);
      case 9 -> sink.region(size < 20 ? 0 : symbols.intern(new Symbols.Region("r" + size % 2)));
      case 10 -> sink.task();
      case 11 -> sink.copyBack(address, size - 1);
      case 12 -> sink.invalidate(address, size - 1);
      default ->
          sink.access(
              AccessKind.values()[1 + random.nextInt(3)], address, size, site, field, origin);
    }
  }

  @Test
  void keepsEveryCallAndSymbolAndStillReadsFormatOne() throws IOException {
    Path file = record("all.jspex");

    for (InputStream trace :
        List.of(Files.newInputStream(file), getClass().getResourceAsStream("format-1.jspex"))) {
      try (trace) {
        Symbols symbols = new Symbols();
        assertThat(Calls.of(trace, symbols, RecordCounts.ALL)).hasSize(15).isEqualTo(passedOn);
        assertThat(IntStream.rangeClosed(1, 5).mapToObj(symbols::get)).isEqualTo(SYMBOLS);
      }
    }
  }

  @Test
  void keepsMethodsPathsAndStepsAsStoredInFormatTwo() throws IOException {
    Symbols symbols = new Symbols();
    Path file = folder.resolve("paths.jspex");
    WrongPath path = new WrongPath();
    path.clear(symbols.intern(LINE));
    path.addInstructions(0x1008, 2);
    path.addRead(1L << 40, 8, 0, Long.MIN_VALUE);
    path.addInstructions(0x1000, 1);
    path.addWrite(16, 1, Long.MIN_VALUE);
    path.stop = Stop.LOCK;
    path.branches = 1;
    path.unplaced = 2;
    byte[] opcodes = {4, (byte) 153, 0, (byte) 177};
    boolean[] joins = {false, false, false, true};
    Settings spex = Settings.load("spex", Map.of());
    try (TraceRecorder recorder = TraceRecorder.open(file, spex, symbols, Calls.into(passedOn))) {
      recorder.method(
          new MethodCode(0x1000, "a.B.f()V", opcodes, new int[] {-1, 3, -1, -1}, joins));
      recorder.instructions(0x1000, 2, 1);
      recorder.wrongPath(path);
      recorder.intrinsicStep(0x1000, 1);
    }

    assertThat(Calls.of(Files.readAllBytes(file))).hasSize(4).isEqualTo(passedOn);
    try (InputStream stored = getClass().getResourceAsStream("format-2.jspex")) {
      assertThat(Calls.of(stored.readAllBytes())).isEqualTo(passedOn);
    }
  }

  @Test
  void keepsTheLargestMethodAndTheLongestPath() throws IOException {
    int[] targets = IntStream.range(0, 65_535).toArray();
    WrongPath path = new WrongPath();
    for (int i = 0; i < 10_000; i++) {
      path.addInstructions((long) i << 50, 1);
      path.addRead(-((long) i << 50), 8, -1, -1);
    }
    Path file = folder.resolve("large.jspex");
    try (TraceRecorder recorder =
        TraceRecorder.open(file, DESKTOP, new Symbols(), Calls.into(passedOn))) {
      recorder.method(new MethodCode(0, "f", new byte[65_535], targets, new boolean[65_535]));
      recorder.wrongPath(path);
    }

    assertThat(Calls.of(Files.readAllBytes(file)).equals(passedOn)).isTrue();
  }

  @Test
  void dinHasALineForEachInstructionAndAccess() throws IOException {
    assertThat(Files.readString(record("run.DIN")))
        .isEqualTo("2 1000\n2 1004\n0 fffffffffffffff8\n1 0\n3 20\n2 ff\n4 40\n5 0\n");
    assertThat(Calls.of(Files.readAllBytes(record("run.din.gz")))).hasSize(8);
  }

  @Test
  void everyCutAndEveryChangedByteIsNoticed() throws IOException {
    byte[] whole = Files.readAllBytes(record("all.jspex"));

    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= 0x10;
      for (byte[] damaged :
          List.of(Arrays.copyOf(whole, i), changed, Arrays.copyOf(whole, whole.length + 1 + i))) {
        assertThatThrownBy(() -> Calls.of(damaged)).isInstanceOf(UsageException.class);
      }
    }
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    byte[] trace = Files.readAllBytes(record("all.jspex"));
    trace[8] = 4;

    assertThatThrownBy(() -> Calls.of(trace)).hasMessageContainingAll("format 4", "newer jspex");
  }

  @Test
  void theFileAppearsOnCloseEvenInAnInterruptedThread() throws IOException {
    Path file = folder.resolve("new/run.jspex");
    TraceRecorder recorder = TraceRecorder.open(file, DESKTOP, new Symbols(), Calls.into(passedOn));
    recorder.task();
    assertThat(file).doesNotExist();

    Thread.currentThread().interrupt();
    recorder.close();
    recorder.close();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(recorder.failure()).isNull();
    assertThat(Calls.of(Files.readAllBytes(file))).containsExactly("task");
    assertThat(file.getParent().toFile().list()).containsExactly("run.jspex");
  }

  @Test
  void aFullDiskStopsTheRecordingButNotTheRun() throws IOException {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int ignored) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    TraceOutput output =
        new TraceOutput(folder.resolve("run.din"), Files.createFile(folder.resolve("part")), full);

    try (TraceRecorder recorder =
        new TraceRecorder(output, new DinWriter(output), Calls.into(passedOn))) {
      recorder.instructions(0, 100_000, Symbols.NONE);
      recorder.task();
      assertThat(recorder.failure()).contains("run.din", "No space left");
    }

    assertThat(passedOn).hasSize(2);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFolderIsRefused() {
    assertThatThrownBy(
            () -> TraceRecorder.open(folder, DESKTOP, new Symbols(), Calls.into(passedOn)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("it is a folder");
  }

  /** These calls are also those of {@code format-1.jspex}, which must never be rewritten. */
  private Path record(String name) {
    Symbols symbols = new Symbols();
    SYMBOLS.forEach(symbols::intern);
    Path file = folder.resolve(name);
    try (TraceRecorder recorder =
        TraceRecorder.open(file, DESKTOP, symbols, Calls.into(passedOn))) {
      recorder.switchTo(2);
      recorder.wake();
      recorder.region(4);
      recorder.instructions(0x1000, 2, 1);
      recorder.access(AccessKind.READ, -8, 8, 1, 2, 3);
      recorder.value(Long.MIN_VALUE);
      recorder.access(AccessKind.WRITE, 0, 3, 0, 0, 0);
      recorder.access(AccessKind.MISC, 0x20, 256, 1, 0, 0);
      recorder.branch(0x1004, 3, true, 1, 5);
      recorder.branch(0x1004, 0, false, 0, 0);
      recorder.allocate(1L << 33, 1, 3);
      recorder.fetch(0xff, 5);
      recorder.task();
      recorder.copyBack(0x40, 4);
      recorder.invalidate(0, 0);
    }
    return file;
  }
}
