package io.jspex.internal.hwmodel.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code jspex attach} asks of the agent, and how the agent answers. The two share a folder of
 * the command's making. The request travels there too, since a JVM takes only 1 KB of arguments.
 *
 * @param folder exists for as long as the command is waiting
 * @param millis the length of the window
 */
public record AttachRequest(Path folder, long millis, String agentOptions) {
  private static final String REQUEST = "request";
  private static final String STARTED = "started";
  private static final String ANSWER = "answer";
  private static final String REFUSAL = "refusal";

  /** Writes the request, and returns the agent's arguments. */
  public String send() throws IOException {
    Files.writeString(folder.resolve(REQUEST), millis + "\n" + agentOptions);
    return PercentEncoding.encode(folder.toString());
  }

  public static AttachRequest parse(String agentArguments) {
    Path folder = Path.of(PercentEncoding.decode(agentArguments));
    try {
      String text = Files.readString(folder.resolve(REQUEST));
      int newline = text.indexOf('\n');
      return new AttachRequest(
          folder, Long.parseLong(text.substring(0, newline)), text.substring(newline + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asks the agent to finish now. It still answers. */
  public void endWindow() throws IOException {
    Files.deleteIfExists(folder.resolve(REQUEST));
  }

  /** Whether the command has ended the window, or gone away. */
  public boolean isWithdrawn() {
    return !Files.exists(folder.resolve(REQUEST));
  }

  public void reportStart() {
    reply(STARTED, "");
  }

  public void answer(String summary) {
    reply(ANSWER, summary);
  }

  public void refuse(String reason) {
    reply(REFUSAL, reason);
  }

  private void reply(String name, String text) {
    try {
      Path partial = folder.resolve(name + ".part");
      Files.write(partial, text.getBytes(StandardCharsets.UTF_8));
      Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException withdrawn) {
      // Nobody is waiting any more, and the program must not be disturbed.
    }
  }

  public boolean hasStarted() {
    return Files.exists(folder.resolve(STARTED));
  }

  /**
   * The summary, or null while the agent is still at work.
   *
   * @throws UsageException if the agent has refused
   */
  public @Nullable String pollAnswer() throws IOException {
    if (Files.exists(folder.resolve(REFUSAL))) {
      throw new UsageException(Files.readString(folder.resolve(REFUSAL)));
    }
    return Files.exists(folder.resolve(ANSWER)) ? Files.readString(folder.resolve(ANSWER)) : null;
  }

  /** Ends the window, if it is still open, and removes the folder. */
  public void withdraw() {
    for (String name : List.of(REQUEST, STARTED, ANSWER, REFUSAL, "")) {
      try {
        Files.deleteIfExists(folder.resolve(name));
      } catch (IOException stillInUse) {
        // At worst an empty folder stays among the temporary files.
      }
    }
  }
}
