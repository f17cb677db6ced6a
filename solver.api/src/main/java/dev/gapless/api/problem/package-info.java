/** The canonical form of a problem, and points in it. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.problem;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
