/** The solver service, its settings and results, and what all plug-ins have in common. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
