/** Reads the {@code history.db} of release 1. Nothing writes that format. */
@NullMarked
package backlay.server.store.format1;

import org.jspecify.annotations.NullMarked;
