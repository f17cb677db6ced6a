/** Tables whose parts Apache Spark holds, and the command line that solves on them. */
@NullMarked
package dev.gapless.spark;

import org.jspecify.annotations.NullMarked;
