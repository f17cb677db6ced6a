/** Problem families: from a user's data to a problem, and from its solution to an answer. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.family;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
