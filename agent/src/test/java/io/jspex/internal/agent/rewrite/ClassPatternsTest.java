package io.jspex.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassPatternsTest {
  @ParameterizedTest
  @CsvSource({
    "com.shop.*,     com/shop/Cart,        true",
    "com.shop.*,     com/shop/tax/Rate,    true",
    "com.shop.*,     com/shopping/Cart,    false",
    "com.shop,       com/shop/tax/Rate,    true",
    "com.shop,       com/shopping/Cart,    false",
    "com.shop.Cart,  com/shop/Cart$Line,   true",
    "com.shop.Cart,  com/shop/Cartridge,   false",
    "*Cache,         com/CacheOfCache,     true",
    "*Cache,         com/Caches,           false",
    "*a*a*a*a*a*a*b, aaaaaaaaaaaaaaaaaaaa, false"
  })
  void matchesClassesPackagesAndStars(String pattern, String name, boolean expected) {
    assertThat(new ClassPatterns(List.of(pattern)).matches(name)).isEqualTo(expected);
  }
}
