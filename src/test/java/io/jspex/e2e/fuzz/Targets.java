package io.jspex.e2e.fuzz;

import io.jspex.examples.circuit.Circuit;
import io.jspex.examples.circuit.CircuitFormat;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.graph.FlowProblem;
import io.jspex.examples.graph.Graph;
import io.jspex.examples.graph.GraphFormat;
import io.jspex.examples.graph.RoadMap;
import io.jspex.examples.transpose.Transpose;
import io.jspex.internal.hwmodel.result.ResultReader;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.MachineListing;
import io.jspex.internal.hwmodel.settings.Presets;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.trace.BlockProfileReader;
import io.jspex.internal.hwmodel.trace.DineroFlags;
import io.jspex.internal.hwmodel.trace.RecordCounts;
import io.jspex.internal.hwmodel.trace.Replay;
import io.jspex.internal.hwmodel.trace.Trace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;

/** The readers that are fuzzed. What a trace's reader accepts also goes through a machine. */
final class Targets {
  private static final int NATIVE_START_BYTES = 9;
  private static final int BLOCK_HEADER_BYTES = 8;

  private static final Settings PLAIN =
      AgentOptions.parse("machine=desktop,cores=2,l2u.size=64K,l3u.size=128K").settings();
  private static final Settings WITH_PATHS = AgentOptions.parse("machine=spex").settings();

  private final Path samples;
  private final Path stored;

  Targets(Path root) {
    samples = root.resolve("src/test/samples");
    stored = root.resolve("hwmodel/src/test/resources/io/jspex/internal/hwmodel");
  }

  List<Target> all() throws IOException {
    Path traces = stored.resolve("trace");
    List<String> words = settingWords();
    return List.of(
        Target.of("din", files(samples, "*.din"), file -> replay(file, PLAIN)),
        Target.of("xdin", files(samples, "*.xdin"), file -> replay(file, PLAIN)),
        Target.of("lackey", files(samples, "*.lackey"), file -> replay(file, PLAIN)),
        Target.of("champsim", files(samples, "*.champsim"), file -> replay(file, PLAIN)),
        Target.of(
            "five-byte",
            files(traces, "*.{sptr,spst}"),
            file -> replay(file.resolveSibling("format-1.sptr"), WITH_PATHS)),
        Target.of("five-byte-alone", files(samples, "*.trc"), file -> replay(file, PLAIN)),
        Target.of(
                "block-profile",
                files(traces, "*.{blk,cnt}"),
                file -> BlockProfileReader.read(file.toString()).toString())
            .unpacked(),
        Target.of("native", files(traces, "*.jspex"), file -> replay(file, PLAIN)),
        Target.of("native-records", files(traces, "format-[12].jspex"), Targets::replayResealed)
            .unpacked(),
        Target.of("graph", files(samples, "*.{gr,col,txt,graph}"), file -> describe(graph(file))),
        Target.of("coordinates", files(samples, "*.co"), this::coordinates),
        Target.of("flow", files(samples, "*.max"), Targets::flow),
        Target.of("circuit", files(samples, "*.{bench,net}"), Targets::circuit),
        Target.of("matrix", files(samples, "*.mtx"), Targets::transpose),
        Target.of("machine", files(samples, "*.conf"), Targets::machine).knowing(words),
        Target.of("agent-options", files(samples, "*.options"), Targets::agentOptions)
            .ofWords()
            .knowing(words),
        Target.of("dinero-flags", files(samples, "*.flags"), Targets::dineroFlags).ofWords(),
        Target.of("result", files(stored.resolve("result"), "*.json"), Targets::result));
  }

  private static List<Path> files(Path folder, String glob) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, glob)) {
      found.forEach(files::add);
    }
    files.sort(null);
    return files;
  }

  /** The presets, and their keys and values, so that a new setting is fuzzed as well. */
  private static List<String> settingWords() {
    Set<String> words = new TreeSet<>(Presets.names());
    for (String preset : Presets.names()) {
      Settings.load(preset, Map.of())
          .effective()
          .forEach((key, value) -> words.addAll(List.of(key, value.toString())));
    }
    return List.copyOf(words);
  }

  private static String replay(Path file, Settings machine) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return replay(Trace.open(file.toString(), file, in, null, null), machine);
    }
  }

  private static String replay(Trace trace, Settings machine) {
    Replay replay = Replay.run(trace, machine, RecordCounts.ALL, now -> {});
    return replay
        .observation()
        .toResult(Map.of(), List.of(), Map.of(), List.of())
        .stats()
        .toString();
  }

  /**
   * Makes the checksums true again, so that damage reaches the records. The samples have a block of
   * settings unless they are in format 1, then one of records, and then the end marker.
   */
  private static String replayResealed(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    int room = bytes.limit() - NATIVE_START_BYTES - 3 * BLOCK_HEADER_BYTES;
    if (room > 0) {
      CRC32 checksum = new CRC32();
      bytes.position(NATIVE_START_BYTES);
      if (bytes.get(NATIVE_START_BYTES - 1) > 1) {
        seal(bytes, Math.floorMod(bytes.getInt(NATIVE_START_BYTES), room), checksum);
      }
      seal(bytes, bytes.remaining() - 2 * BLOCK_HEADER_BYTES, checksum);
      seal(bytes, 0, checksum);
    }
    InputStream in = new ByteArrayInputStream(bytes.array());
    return replay(Trace.open(file.toString(), in, null, null), PLAIN);
  }

  private static void seal(ByteBuffer bytes, int length, CRC32 checksum) {
    int start = bytes.position() + BLOCK_HEADER_BYTES;
    checksum.update(bytes.array(), start, length);
    bytes.putInt(length).putInt((int) checksum.getValue()).position(start + length);
  }

  private static Graph graph(Path file) {
    return GraphFormat.read(file, Optional.empty());
  }

  private static String describe(Graph graph) {
    return digest(graph.first, graph.target, graph.weight);
  }

  private static String digest(Object... arrays) {
    return Integer.toString(Arrays.deepHashCode(arrays));
  }

  private String coordinates(Path file) {
    RoadMap map = RoadMap.read(graph(samples.resolve("map.gr")), file);
    return digest(map.x, map.y);
  }

  private static String flow(Path file) {
    FlowProblem problem = FlowProblem.read(file);
    return digest(describe(problem.graph()), problem.source(), problem.sink());
  }

  private static String circuit(Path file) {
    Circuit circuit = CircuitFormat.read(file, Optional.empty()).circuit();
    return digest(circuit.outputs, circuit.fanout, circuit.delay, circuit.truth);
  }

  private static String transpose(Path file) {
    Example example = Transpose.example();
    Report report = new Report(example.name(), new PrintStream(OutputStream.nullOutputStream()));
    List<String> arguments = List.of("--serial", "--input", file.toString());
    example.run(new Options(example.options(), arguments), report);
    return report.answer();
  }

  private static String machine(Path file) {
    return MachineListing.render(Settings.load(file.toString(), Map.of()));
  }

  private static String words(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  private static String agentOptions(Path file) throws IOException {
    return MachineListing.render(AgentOptions.parse(words(file)).settings());
  }

  private static String dineroFlags(Path file) throws IOException {
    Map<String, String> settings = DineroFlags.parse(words(file)).settings();
    return MachineListing.render(Settings.load(Presets.DEFAULT, settings));
  }

  private static String result(Path file) {
    RunResult result = ResultReader.read(file);
    return result.stats() + Summary.render(result, file);
  }
}
