/** The table of speeds beside the solvers that people use now. */
@NullMarked
package dev.gapless.bench.speed;

import org.jspecify.annotations.NullMarked;
