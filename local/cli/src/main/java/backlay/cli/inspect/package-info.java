/** The command {@code inspect}, which prints what is stored in binary as JSON. */
@NullMarked
package backlay.cli.inspect;

import org.jspecify.annotations.NullMarked;
