package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes down what a sink is told, as in {@code "fetch[64, 4]"}. */
final class Calls {
  private Calls() {}

  static ReferenceSink into(List<String> calls) {
    return (ReferenceSink)
        Proxy.newProxyInstance(
            Calls.class.getClassLoader(),
            new Class<?>[] {ReferenceSink.class},
            (proxy, method, arguments) -> {
              calls.add(
                  method.getName()
                      + (arguments == null
                          ? ""
                          : Arrays.stream(arguments).map(Calls::describe).toList()));
              return null;
            });
  }

  private static String describe(Object argument) {
    if (argument instanceof MethodCode code) {
      return Arrays.deepToString(
          new Object[] {
            code.address(), code.name(), code.opcodes(), code.targets(), code.joins(), code.locals()
          });
    }
    if (argument instanceof WrongPath path) {
      List<Object> parts = new ArrayList<>();
      parts.addAll(List.of(path.site, path.stop, path.branches, path.unplaced));
      for (int op = 0; op < path.size(); op++) {
        parts.add(List.of(path.kind(op), path.address(op), path.length(op), path.place(op)));
        parts.add(List.of(path.needs(op), path.gives(op)));
      }
      return parts.toString();
    }
    return argument.toString();
  }

  static List<String> of(byte[] trace) {
    return of(new ByteArrayInputStream(trace), new Symbols(), RecordCounts.ALL);
  }

  static List<String> of(InputStream trace, Symbols symbols, RecordCounts counts) {
    List<String> calls = new ArrayList<>();
    Trace.open("t", trace, null, null).sendTo(into(calls), symbols, counts, () -> {});
    return calls;
  }
}
