package io.jspex.e2e;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A process that a {@link Fork} has started. Closing it kills it. */
record Running(Process process, Path folder) implements AutoCloseable {
  private static final long TIMEOUT_SECONDS = Long.getLong("jspex.test.timeout", 600);
  private static final long POLL_NANOS = 50_000_000;

  String pid() {
    return Long.toString(process.pid());
  }

  String out() {
    return read("stdout");
  }

  String err() {
    return read("stderr");
  }

  /** Returns once the process has written this to either stream, or has ended. */
  Running awaitOutput(String text) {
    await("the output " + text, () -> !process.isAlive() || (out() + err()).contains(text));
    return this;
  }

  /** Sends SIGTERM. */
  Running terminate() {
    process.destroy();
    return this;
  }

  Outcome outcome() {
    Path result = folder.resolve("result.json");
    try {
      await("the end", () -> !process.isAlive());
      JsonNode json =
          Files.exists(result)
              ? new ObjectMapper().readTree(result.toFile())
              : MissingNode.getInstance();
      return new Outcome(folder, process.exitValue(), out(), err(), json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      close();
    }
  }

  void await(String event, BooleanSupplier happened) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
    while (!happened.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        close();
        throw new AssertionError("the run in " + folder + " did not reach " + event);
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private String read(String file) {
    try {
      return Files.readString(folder.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
