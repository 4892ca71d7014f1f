/** What the threaded examples share: options, threads and synchronisation. */
@NullMarked
package io.jspex.examples.threads;

import org.jspecify.annotations.NullMarked;
