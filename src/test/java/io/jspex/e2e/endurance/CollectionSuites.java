package io.jspex.e2e.endurance;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_QUERIES;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.MinMaxPriorityQueue;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import com.google.common.collect.testing.AbstractTester;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestsForListsInJavaUtil;
import com.google.common.collect.testing.TestsForMapsInJavaUtil;
import com.google.common.collect.testing.TestsForQueuesInJavaUtil;
import com.google.common.collect.testing.TestsForSetsInJavaUtil;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.google.MultisetTestSuiteBuilder;
import com.google.common.collect.testing.google.TestStringMultisetGenerator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import junit.framework.Test;
import junit.framework.TestSuite;

/**
 * The suites of Guava's testlib: its own for {@code java.util}, and some for Guava's collections.
 */
final class CollectionSuites {
  private CollectionSuites() {}

  static List<AbstractTester<?>> cases() {
    // All their tests would be 378,000, most of them on views of views of sorted maps.
    TestsForSetsInJavaUtil sets = new TestsForSetsInJavaUtil();
    TestsForMapsInJavaUtil maps = new TestsForMapsInJavaUtil();
    List<AbstractTester<?>> cases = new ArrayList<>();
    for (Test suite :
        List.of(
            new TestsForListsInJavaUtil().allTests(),
            new TestsForQueuesInJavaUtil().allTests(),
            sets.testsForHashSet(),
            sets.testsForBadlyCollidingHashSet(),
            sets.testsForLinkedHashSet(),
            sets.testsForEnumSet(),
            sets.testsForCopyOnWriteArraySet(),
            sets.testsForTreeSetNatural(),
            sets.testsForConcurrentSkipListSetNatural(),
            maps.testsForHashMap(),
            maps.testsForLinkedHashMap(),
            maps.testsForEnumMap(),
            maps.testsForHashtable(),
            maps.testsForConcurrentHashMap(),
            maps.testsForCheckedSortedMap(),
            immutableList(),
            immutableSet(),
            biMap(),
            queue(),
            multiset(
                "LinkedHashMultiset",
                LinkedHashMultiset::create,
                CollectionFeature.ALLOWS_NULL_VALUES),
            multiset("TreeMultiset", TreeMultiset::create, ALLOWS_NULL_QUERIES),
            multiset(
                "ConcurrentHashMultiset", ConcurrentHashMultiset::create, ALLOWS_NULL_QUERIES))) {
      collect(suite, cases);
    }
    return cases;
  }

  private static void collect(Test test, List<AbstractTester<?>> cases) {
    if (test instanceof TestSuite suite) {
      List<Test> tests = Collections.list(suite.tests());
      // Reflection lists a class's methods in no fixed order.
      tests.sort(
          Comparator.comparing(
              inner -> inner instanceof AbstractTester<?> one ? one.getTestMethodName() : ""));
      tests.forEach(inner -> collect(inner, cases));
    } else {
      cases.add((AbstractTester<?>) test);
    }
  }

  private static Test immutableList() {
    return ListTestSuiteBuilder.using(
            new TestStringListGenerator() {
              @Override
              protected List<String> create(String[] elements) {
                return ImmutableList.copyOf(elements);
              }
            })
        .named("ImmutableList")
        .withFeatures(CollectionSize.ANY, SERIALIZABLE, ALLOWS_NULL_QUERIES)
        .createTestSuite();
  }

  private static Test immutableSet() {
    return SetTestSuiteBuilder.using(
            new TestStringSetGenerator() {
              @Override
              protected Set<String> create(String[] elements) {
                return ImmutableSet.copyOf(elements);
              }
            })
        .named("ImmutableSet")
        .withFeatures(CollectionSize.ANY, KNOWN_ORDER, SERIALIZABLE, ALLOWS_NULL_QUERIES)
        .createTestSuite();
  }

  private static Test biMap() {
    return MapTestSuiteBuilder.using(
            new TestStringMapGenerator() {
              @Override
              protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                Map<String, String> map = HashBiMap.create();
                for (Map.Entry<String, String> entry : entries) {
                  map.put(entry.getKey(), entry.getValue());
                }
                return map;
              }
            })
        .named("HashBiMap")
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            MapFeature.GENERAL_PURPOSE,
            MapFeature.ALLOWS_NULL_KEYS,
            MapFeature.ALLOWS_NULL_VALUES,
            MapFeature.ALLOWS_ANY_NULL_QUERIES)
        .createTestSuite();
  }

  private static Test queue() {
    return QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] elements) {
                return MinMaxPriorityQueue.create(Arrays.asList(elements));
              }
            })
        .named("MinMaxPriorityQueue")
        .withFeatures(CollectionSize.ANY, CollectionFeature.GENERAL_PURPOSE)
        .createTestSuite();
  }

  private static Test multiset(
      String name, Supplier<Multiset<String>> empty, CollectionFeature nulls) {
    return MultisetTestSuiteBuilder.using(
            new TestStringMultisetGenerator() {
              @Override
              protected Multiset<String> create(String[] elements) {
                Multiset<String> multiset = empty.get();
                Collections.addAll(multiset, elements);
                return multiset;
              }
            })
        .named(name)
        .withFeatures(CollectionSize.ANY, CollectionFeature.GENERAL_PURPOSE, SERIALIZABLE, nulls)
        .createTestSuite();
  }
}
