/** How many bytes an order and a trade take in the stores. */
@NullMarked
package backlay.bench.bytes;

import org.jspecify.annotations.NullMarked;
