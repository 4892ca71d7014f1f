package io.jspex.e2e.guest;

import static io.jspex.e2e.guest.Scenario.show;

import io.jspex.Tasks;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** Runs the same sum through unusual code: here, in another loader, and in the named classes. */
public final class Shapes {
  private static int state;

  private record Sum(int value) {
    Sum {
      value += state * 31;
    }
  }

  private static class Parent {
    Parent(Sum sum) {
      state = sum.value() + captured();
    }

    int captured() {
      return 0;
    }
  }

  private static final class Child extends Parent {
    Child(int value) {
      this(value > 5 ? new Sum(value) : new Sum(state++ * 0 + value - 31));
    }

    Child(Sum sum) {
      super(new Sum(sum.value() - state * 31));
    }
  }

  private Shapes() {}

  public static void main(String[] arguments) {
    through("record", value -> state = new Sum(value).value());
    through("before super", value -> new Child(value).captured() + state);
    through("captured before super", Shapes::anonymous);
    show("isolated", Shapes::isolated);
    for (String name : arguments) {
      show(
          name,
          () ->
              Counting.through(
                  (IntUnaryOperator) Class.forName(name).getConstructor().newInstance()));
    }
  }

  private static void through(String name, IntUnaryOperator step) {
    state = 0;
    show(name, () -> Counting.through(step));
  }

  private static int anonymous(int value) {
    new Parent(new Sum(0)) {
      @Override
      int captured() {
        return value;
      }
    };
    return state;
  }

  private static Object isolated() throws Exception {
    URL[] path = {locationOf(Shapes.class), locationOf(Tasks.class)};
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      Class<?> copy = loader.loadClass(Counting.class.getName());
      return ((Supplier<?>) copy.getConstructor().newInstance()).get();
    }
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
