/**
 * Internal. The machine that watches a stream of references, live or from a trace, and rolls
 * nothing back.
 */
@NullMarked
package io.jspex.internal.hwmodel.observe;

import org.jspecify.annotations.NullMarked;
