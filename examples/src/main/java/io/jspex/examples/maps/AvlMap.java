package io.jspex.examples.maps;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An AVL tree. On the way back up, it stores only links and heights that change: storing an equal
 * value near the root would conflict with every reader.
 */
final class AvlMap<V> implements LongMap<V> {
  private static final class Node<V> {
    final long key;
    final V value;
    int height = 1;
    @Nullable Node<V> left;
    @Nullable Node<V> right;

    Node(long key, V value) {
      this.key = key;
      this.value = value;
    }

    @Nullable Node<V> child(boolean onLeft) {
      return onLeft ? left : right;
    }

    void setChild(boolean onLeft, @Nullable Node<V> child) {
      if (onLeft && left != child) {
        left = child;
      } else if (!onLeft && right != child) {
        right = child;
      }
    }

    void updateHeight() {
      int actual = 1 + Math.max(heightOf(left), heightOf(right));
      if (height != actual) {
        height = actual;
      }
    }
  }

  private @Nullable Node<V> root;

  @Override
  public @Nullable V get(long key) {
    Node<V> node = root;
    while (node != null && node.key != key) {
      node = key < node.key ? node.left : node.right;
    }
    return node == null ? null : node.value;
  }

  @Override
  public void add(long key, V value) {
    setRoot(with(root, new Node<>(key, value)));
  }

  @Override
  public boolean remove(long key) {
    if (get(key) == null) {
      return false;
    }
    setRoot(without(root, key));
    return true;
  }

  @Override
  public void forEach(Visitor<V> visitor) {
    visitInOrder(root, visitor);
  }

  int height() {
    return heightOf(root);
  }

  private void setRoot(@Nullable Node<V> node) {
    if (root != node) {
      root = node;
    }
  }

  private static <V> Node<V> with(@Nullable Node<V> node, Node<V> leaf) {
    if (node == null) {
      return leaf;
    }
    boolean onLeft = leaf.key < node.key;
    Node<V> child = node.child(onLeft);
    int oldHeight = heightOf(child);
    return relink(node, onLeft, oldHeight, with(child, leaf));
  }

  private static <V> @Nullable Node<V> without(@Nullable Node<V> node, long key) {
    if (node == null) {
      return null;
    }
    if (node.key == key) {
      return join(node.left, node.right);
    }
    boolean onLeft = key < node.key;
    Node<V> child = node.child(onLeft);
    int oldHeight = heightOf(child);
    return relink(node, onLeft, oldHeight, without(child, key));
  }

  /** Joins a removed node's children under its successor. */
  private static <V> @Nullable Node<V> join(@Nullable Node<V> left, @Nullable Node<V> right) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    Node<V> successor = right;
    while (successor.left != null) {
      successor = successor.left;
    }
    successor.right = without(right, successor.key);
    successor.left = left;
    return balance(successor);
  }

  private static <V> Node<V> relink(
      Node<V> node, boolean onLeft, int oldHeight, @Nullable Node<V> child) {
    node.setChild(onLeft, child);
    return heightOf(child) == oldHeight ? node : balance(node);
  }

  private static <V> Node<V> balance(Node<V> node) {
    int lean = heightOf(node.left) - heightOf(node.right);
    if (Math.abs(lean) <= 1) {
      node.updateHeight();
      return node;
    }
    boolean onLeft = lean > 0;
    Node<V> taller = Objects.requireNonNull(node.child(onLeft));
    if (heightOf(taller.child(!onLeft)) > heightOf(taller.child(onLeft))) {
      node.setChild(onLeft, raiseChild(taller, !onLeft));
    }
    return raiseChild(node, onLeft);
  }

  private static <V> Node<V> raiseChild(Node<V> node, boolean onLeft) {
    Node<V> child = Objects.requireNonNull(node.child(onLeft));
    node.setChild(onLeft, child.child(!onLeft));
    child.setChild(!onLeft, node);
    node.updateHeight();
    child.updateHeight();
    return child;
  }

  private static int heightOf(@Nullable Node<?> node) {
    return node == null ? 0 : node.height;
  }

  private static <V> void visitInOrder(@Nullable Node<V> node, Visitor<V> visitor) {
    if (node != null) {
      visitInOrder(node.left, visitor);
      visitor.visit(node.key, node.value);
      visitInOrder(node.right, visitor);
    }
  }
}
