/** Reads the updates and snapshots of release 1, which are JSON, into the records of today. Nothing writes that format. */
@NullMarked
package backlay.protocol.format1;

import org.jspecify.annotations.NullMarked;
