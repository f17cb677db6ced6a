/** The regression experiments of the papers, at their full size. */
@NullMarked
package dev.gapless.bench.papers;

import org.jspecify.annotations.NullMarked;
