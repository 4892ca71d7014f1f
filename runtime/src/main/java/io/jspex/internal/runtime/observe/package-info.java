/**
 * Internal. Observe mode: threads run freely and record, and one model thread turns that into
 * references.
 */
@NullMarked
package io.jspex.internal.runtime.observe;

import org.jspecify.annotations.NullMarked;
