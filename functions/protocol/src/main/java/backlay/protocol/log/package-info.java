/** The two logs, commands in and updates out, and the snapshots that stand in for their beginnings. */
@NullMarked
package backlay.protocol.log;

import org.jspecify.annotations.NullMarked;
