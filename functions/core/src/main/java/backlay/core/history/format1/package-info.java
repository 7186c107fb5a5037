/** Reads the history of release 1, whose rows are JSON. Nothing writes that format. */
@NullMarked
package backlay.core.history.format1;

import org.jspecify.annotations.NullMarked;
