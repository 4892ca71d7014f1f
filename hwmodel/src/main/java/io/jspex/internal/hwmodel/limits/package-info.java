/** Internal. The limit study: how much parallelism a program of ordered tasks has at all. */
@NullMarked
package io.jspex.internal.hwmodel.limits;

import org.jspecify.annotations.NullMarked;
