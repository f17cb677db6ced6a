/** Iterative methods, and the saddle-point problem that they see. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.method;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
