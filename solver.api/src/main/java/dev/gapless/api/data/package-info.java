/** Data in memory, and the formats that read and write it. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.data;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
