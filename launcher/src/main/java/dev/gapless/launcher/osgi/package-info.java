/** The Felix host: built-ins that start on first use, and the plug-in folders. */
@NullMarked
package dev.gapless.launcher.osgi;

import org.jspecify.annotations.NullMarked;
