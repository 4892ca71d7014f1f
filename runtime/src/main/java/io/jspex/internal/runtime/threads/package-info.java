/**
 * Internal. Runs the guest's threads one at a time, in the order that the modelled machine gives.
 */
@NullMarked
package io.jspex.internal.runtime.threads;

import org.jspecify.annotations.NullMarked;
