/** Clustering of points, with centroid sums in transactions. */
@NullMarked
package io.jspex.examples.kmeans;

import org.jspecify.annotations.NullMarked;
