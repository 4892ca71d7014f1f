package io.jspex.internal.hwmodel.memory;

final class FreshPages {
  private FreshPages() {}

  static void attachTo(Cache cache) {}
}
