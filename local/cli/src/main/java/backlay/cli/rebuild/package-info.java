/** Makes a data folder, or history, again from the audit alone. */
@NullMarked
package backlay.cli.rebuild;

import org.jspecify.annotations.NullMarked;
