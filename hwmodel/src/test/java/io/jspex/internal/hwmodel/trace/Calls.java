package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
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
              calls.add(method.getName() + (arguments == null ? "" : Arrays.toString(arguments)));
              return null;
            });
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
