package io.jspex.e2e.observed;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** An HTTP server on loopback that can also say whether jspex is in it. */
public final class Server {
  public static final int SQUARES = 100;

  private Server() {}

  public static void main(String[] arguments) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    serve(server, "/work", Server::work);
    serve(server, "/code", Server::bytecodeIndexes);
    serve(server, "/threads", Server::threadNames);
    server.setExecutor(Executors.newFixedThreadPool(3));
    server.start();
    System.out.println("port: " + server.getAddress().getPort() + "\nready");
  }

  private static void serve(HttpServer server, String path, Supplier<String> page) {
    server.createContext(
        path,
        exchange -> {
          byte[] body = page.get().getBytes(StandardCharsets.UTF_8);
          exchange.sendResponseHeaders(200, body.length);
          try (OutputStream out = exchange.getResponseBody()) {
            out.write(body);
          }
        });
  }

  private static String work() {
    int[] squares = new int[SQUARES];
    for (int i = 0; i < SQUARES; i++) {
      squares[i] = i * i; // squares
    }
    return Integer.toString(squares[SQUARES - 1]);
  }

  /** Where calls stand in an application method and in a JDK method. Probes move them. */
  private static String bytecodeIndexes() {
    return Optional.of(StackWalker.getInstance())
        .map(
            walker ->
                walker.walk(
                    frames ->
                        frames.limit(3).map(StackWalker.StackFrame::getByteCodeIndex).toList()))
        .orElseThrow()
        .toString();
  }

  private static String threadNames() {
    return Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList().toString();
  }
}
