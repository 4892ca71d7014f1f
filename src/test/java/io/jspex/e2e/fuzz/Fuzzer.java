package io.jspex.e2e.fuzz;

import io.jspex.examples.input.BadInputException;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/**
 * {@code Fuzzer ROOT SEED CASES [READER...]} gives each reader damaged samples. A reader has to
 * take one, or refuse it with the product's own error, in time and within this JVM's heap. Inputs
 * that show a fault stay in the working folder.
 */
public final class Fuzzer {
  private static final long MOST_SECONDS = Long.getLong("jspex.test.quiet", 60);
  private static final int LONGEST_MESSAGE = 4000;
  private static final int PACKED_ONE_IN = 8;

  /** Signs that a message came from the JDK or a library, and not from a check of ours. */
  private static final Pattern UNCLEAR =
      Pattern.compile("\\w(Exception|Error)\\b|: null$|For input string|\\bjava\\.(lang|util|io)");

  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private final Target target;
  private final Path folder;
  private final Set<String> faults = new HashSet<>();
  private int refused;

  private Fuzzer(Target target) throws IOException {
    this.target = target;
    folder = Files.createDirectories(Path.of(target.name()));
  }

  public static void main(String[] arguments) throws Exception {
    List<String> chosen = List.of(arguments).subList(3, arguments.length);
    for (Target target : new Targets(Path.of(arguments[0])).all()) {
      if (chosen.isEmpty() || chosen.contains(target.name())) {
        new Fuzzer(target).run(Long.parseLong(arguments[1]), Integer.parseInt(arguments[2]));
      }
    }
  }

  private void run(long seed, int cases) throws Exception {
    try {
      Map<Path, String> meanings = new HashMap<>();
      for (Path sample : target.samples()) {
        restore(sample);
      }
      for (Path sample : target.samples()) {
        meanings.put(sample, target.reader().read(copyOf(sample)));
      }
      SplittableRandom random = new SplittableRandom(31 * seed + target.name().hashCode());
      for (int number = 0; number < cases; number++) {
        Mutator mutator = new Mutator(random.split(), target.vocabulary());
        Path sample = mutator.any(target.samples());
        byte[] bytes = Files.readAllBytes(sample);
        boolean packed = target.takesGzip() && number % PACKED_ONE_IN == 0;
        Path file = copyOf(sample);
        Files.write(file, packed ? mutator.damagePacked(bytes) : mutator.mutate(bytes));
        report(faultOf(file, packed ? meanings.get(sample) : null), file, number);
        restore(sample);
      }
    } finally {
      worker.shutdown();
    }
    System.out.printf("%s: %d cases, %d refused%n", target.name(), cases, refused);
  }

  private Path copyOf(Path sample) {
    return folder.resolve(sample.getFileName());
  }

  private void restore(Path sample) throws IOException {
    Files.write(copyOf(sample), Files.readAllBytes(sample));
  }

  /** Null if all is well. Given a meaning, the file may be taken only as that. */
  private String faultOf(Path file, String meaning) throws InterruptedException {
    try {
      String read =
          worker.submit(() -> target.reader().read(file)).get(MOST_SECONDS, TimeUnit.SECONDS);
      return meaning == null || meaning.equals(read) ? null : "damaged gzip data was misread";
    } catch (ExecutionException e) {
      Throwable thrown = e.getCause();
      if (thrown instanceof UsageException || thrown instanceof BadInputException) {
        refused++;
        return faultOfMessage(thrown.getMessage());
      }
      return thrown.getClass().getName() + " at " + ownFrame(thrown);
    } catch (TimeoutException e) {
      System.out.println("FAULT " + file.toAbsolutePath() + ": the reader hangs");
      // Nothing else stops its thread.
      Runtime.getRuntime().halt(1);
      throw new AssertionError(e);
    }
  }

  private String faultOfMessage(String message) {
    String start = Text.printable(message.substring(0, Math.min(message.length(), 160)));
    if (message.length() > LONGEST_MESSAGE) {
      return "an endless message: " + start;
    } else if (target.isFile() && !message.contains(folder + File.separator)) {
      return "a message without the file: " + start;
    }
    return UNCLEAR.matcher(message).find() ? "an unclear message: " + start : null;
  }

  private static String ownFrame(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .map(StackTraceElement::toString)
        .filter(frame -> frame.contains("io.jspex"))
        .findFirst()
        .orElse("a library");
  }

  /** Faults that differ only in their numbers and quotations are reported once. */
  private void report(String fault, Path file, int number) throws IOException {
    if (fault != null && faults.add(fault.replaceAll("'.*|\\d+", ""))) {
      Path kept = folder.resolve("case-" + number + "-" + file.getFileName());
      Files.copy(file, kept, StandardCopyOption.REPLACE_EXISTING);
      System.out.println("FAULT " + kept + ": " + fault);
    }
  }
}
