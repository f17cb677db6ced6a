/** The imaging experiments of the papers, and the speed of the imaging families. */
@NullMarked
package dev.gapless.bench.imaging;

import org.jspecify.annotations.NullMarked;
