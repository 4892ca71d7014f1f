package io.jspex.e2e.guest;

import io.jspex.Tasks;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tasks that contend for the JDK's data structures, with results that depend on their order.
 * Arguments: the serial warm-up rounds, the tasks for each case, and optionally the cases.
 */
public final class Libraries {
  private static final VarHandle COUNT = countHandle();
  private static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);
  private static final BigInteger MODULUS = BigInteger.ONE.shiftLeft(191).add(BigInteger.ONE);

  /** Static, because the cost of clearing dead ones would depend on the garbage collector. */
  private static final ThreadLocal<Long> LOCAL = ThreadLocal.withInitial(() -> 1L);

  private enum Colour {
    RED,
    GREEN,
    BLUE
  }

  private record Point(int x, long y, String label) {}

  /** Equal hashes make HashMap turn its bins into trees. */
  private record Colliding(int id) implements Comparable<Colliding> {
    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding that && that.id == id;
    }

    @Override
    public int hashCode() {
      return id & 1;
    }

    @Override
    public int compareTo(Colliding other) {
      return Integer.compare(id, other.id);
    }
  }

  private static final class Cell implements Cloneable {
    long value;
    String name = "";

    Cell copy() {
      try {
        return (Cell) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Map<Object, Integer> hashed = new HashMap<>();
  private final TreeMap<Integer, Integer> sorted = new TreeMap<>();
  private final List<Integer> list = new ArrayList<>();
  private final ArrayDeque<Integer> deque = new ArrayDeque<>();
  private final PriorityQueue<Integer> heap = new PriorityQueue<>();
  private final Map<Integer, Integer> concurrent = new ConcurrentHashMap<>();
  private final Map<Colour, Integer> colours = new EnumMap<>(Colour.class);
  private final StringBuilder builder = new StringBuilder();
  private final AtomicInteger atomicInt = new AtomicInteger();
  private final AtomicLong atomicLong = new AtomicLong();
  private final AtomicLongArray atomicLongs = new AtomicLongArray(4);
  private final AtomicReference<String> atomicText = new AtomicReference<>("");
  private final long[] longs = new long[12];
  private int[] ints = new int[60];
  private byte[] bytes = new byte[21];
  private String[] names = {"a", "b", "c", "d"};
  private String text = "";
  private BigInteger big = BigInteger.valueOf(3).pow(500);
  private Point point = new Point(0, 0, "");
  private Cell cell = new Cell();
  private int count;

  private Libraries() {}

  public static void main(String[] arguments) {
    int warmUp = Integer.parseInt(arguments[0]);
    int tasks = Integer.parseInt(arguments[1]);
    List<String> chosen = List.of(arguments).subList(2, arguments.length);
    // The first region has the JDK rewritten, so it is the hooked code that the JIT then compiles.
    Tasks.run(() -> {});
    for (String name : new Libraries().cases().keySet()) {
      if (!chosen.isEmpty() && !chosen.contains(name)) {
        continue;
      }
      for (int round = 0; round < warmUp; round++) {
        IntStream.range(0, tasks).forEach(new Libraries().cases().get(name));
      }
      Libraries state = new Libraries();
      IntConsumer step = state.cases().get(name);
      Tasks.run(
          () -> IntStream.range(0, tasks).forEach(i -> Tasks.enqueue(i, t -> step.accept(i))));
      System.out.println(name + ": " + state.contents().hashCode());
    }
  }

  private Map<String, IntConsumer> cases() {
    Map<String, IntConsumer> cases = new LinkedHashMap<>();
    cases.put("HashMap", i -> hashed.put(i * 7 % 29, hashed.getOrDefault(i % 5, i) * 31 + i));
    cases.put("merge", i -> hashed.merge("k" + i % 17, 1000 + hashed.size(), Integer::sum));
    cases.put("treeified", this::treeified);
    cases.put("TreeMap", i -> sorted.put(i * 37 % 41, i % 4 == 3 ? pollSorted() : sorted.size()));
    cases.put("ArrayList", i -> list.add(list.size() / 2, i % 4 == 3 ? list.remove(0) + i : i));
    cases.put("ArrayDeque", i -> deque.addFirst(i % 3 == 2 ? deque.removeLast() * 31 : i));
    cases.put("PriorityQueue", i -> heap.add(i % 3 == 2 ? heap.remove() + 500 : i * 37 % 41));
    cases.put("ConcurrentHashMap", i -> concurrent.merge(i * 5 % 23, i, (a, b) -> a * 31 + b));
    cases.put("Latin-1", i -> builder.append(i).append('é').insert(i, "ab").deleteCharAt(0));
    cases.put("UTF-16", this::wideText);
    cases.put("concatenation", i -> text = i + text.substring(text.length() / 2) + 'λ' + i * .5);
    cases.put("BigInteger", this::arithmetic);
    cases.put("atomics", this::atomics);
    cases.put("VarHandle", this::handles);
    cases.put("arrays", this::arrays);
    cases.put("clone", this::clones);
    cases.put("language", this::language);
    cases.put("streams", this::streams);
    cases.put("ThreadLocal", i -> LOCAL.set(LOCAL.get() * 31 + i));
    return cases;
  }

  private int pollSorted() {
    return sorted.pollFirstEntry().getKey();
  }

  private void treeified(int i) {
    hashed.put(new Colliding(i), hashed.size());
    if (i % 9 == 8) {
      hashed.remove(new Colliding(i - 5));
    }
  }

  private void wideText(int i) {
    builder.append(i % 3 == 2 ? "λж" : "xy").append(new char[] {'p', 'ж'}, 0, 1 + i / 4 % 2);
    String copy = builder.toString();
    count = count * 31 + copy.indexOf('ж') + copy.indexOf("λж") + copy.compareTo(text);
    count += copy.hashCode() + copy.toCharArray()[i];
    text = copy.substring(i);
    builder.setCharAt(i, 'z');
  }

  private void arithmetic(int i) {
    big =
        switch (i % 6) {
          case 0 -> big.multiply(big.add(BigInteger.ONE)).shiftRight(big.bitLength() - 5);
          case 1 -> big.multiply(big).shiftRight(big.bitLength());
          case 2 -> big.shiftLeft(i + 3).add(BigInteger.valueOf(i));
          case 3 -> big.add(big.modPow(BigInteger.valueOf(11), MODULUS));
          case 4 -> big.subtract(BigInteger.valueOf(big.toString().hashCode()));
          default -> big.shiftRight(big.bitLength() - 700);
        };
  }

  private void atomics(int i) {
    atomicInt.updateAndGet(value -> value * 31 + i);
    atomicLong.compareAndSet(i % 3, atomicLong.get() + 1);
    atomicLongs.addAndGet(i % 4, atomicInt.getAndIncrement());
    count += atomicText.getAndSet(names[i % 4]).hashCode() * i;
  }

  private void handles(int i) {
    int old = (int) COUNT.getAndAdd(this, i);
    COUNT.compareAndSet(this, old + i, old * 31 + i);
    LONGS.setVolatile(longs, i % 12, (long) LONGS.getAcquire(longs, (i + 11) % 12) + old);
  }

  private void arrays(int i) {
    System.arraycopy(ints, 0, ints, 1 + i % 3, 40);
    Arrays.fill(ints, i % 7, i % 7 + 3, i * 7919 % 101);
    if (i % 8 == 7) {
      Arrays.sort(ints);
      Arrays.sort(names);
    }
    bytes[i % 21] += (byte) ints[9];
    byte[] before = bytes;
    bytes = Arrays.copyOf(bytes, 21);
    System.arraycopy(before, i % 5, bytes, 3, 11);
    names = Arrays.copyOfRange(names, 0, 4);
    System.arraycopy(names, 1, names, 0, 3);
    names[3] = Integer.toString(ints[5]);
    count = count * 31 + Arrays.hashCode(ints) + (Arrays.equals(before, bytes) ? 1 : 0);
    count += Arrays.equals(ints, 0, 5, ints, 1, 6) ? 1 : 0;
  }

  private void clones(int i) {
    cell = cell.copy();
    cell.value = cell.value * 31 + ints[i % 3];
    ints = ints.clone();
    ints[(i + 1) % 3] += (int) cell.value + i;
    names = names.clone();
    cell.name = names[i % 4];
  }

  private void language(int i) {
    Colour colour = Colour.values()[Math.floorMod(count + i, 3)];
    colours.put(colour, colours.getOrDefault(colour, 0) + 200);
    int weight =
        switch (colour.name()) {
          case "RED" -> 3;
          case "GREEN" -> 5;
          default -> 7;
        };
    Long boxed = point.y() * weight + i;
    Point next = new Point(weight, boxed, Colour.valueOf(colour.name()).toString());
    count += next.equals(point) ? 1 : next.hashCode() + next.toString().length();
    point = next;
  }

  private void streams(int i) {
    list.add(list.stream().filter(n -> n % 2 == 0).mapToInt(n -> n + 1).limit(4).sum() + i);
    text = IntStream.range(0, 3).mapToObj(n -> "" + list.size()).collect(Collectors.joining());
  }

  private String contents() {
    Object[] parts = {
      hashed,
      sorted,
      list,
      deque,
      heap,
      concurrent,
      colours,
      builder,
      atomicInt,
      atomicLong,
      atomicLongs,
      atomicText,
      LOCAL.get(),
      longs,
      ints,
      bytes,
      names,
      text,
      big,
      point,
      cell.value,
      cell.name,
      count
    };
    return Arrays.deepToString(parts);
  }

  private static VarHandle countHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(Libraries.class, "count", int.class);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
