/** Computes a Fourier transform on threads, as SPLASH-2's fft does. */
@NullMarked
package io.jspex.examples.fft;

import org.jspecify.annotations.NullMarked;
