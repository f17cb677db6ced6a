/** For hosts: a solver without a framework, and plug-ins that start on first use. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.host;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
