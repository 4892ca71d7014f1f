/** Counting keys in one shared hash table. */
@NullMarked
package io.jspex.examples.hashtable;

import org.jspecify.annotations.NullMarked;
