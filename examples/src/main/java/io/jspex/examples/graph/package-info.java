/** Graphs, their file formats and their generators. */
@NullMarked
package io.jspex.examples.graph;

import org.jspecify.annotations.NullMarked;
