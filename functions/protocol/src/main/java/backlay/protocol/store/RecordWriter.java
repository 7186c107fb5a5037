package backlay.protocol.store;

import static java.lang.invoke.MethodType.methodType;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * Writes a record's fields through one method handle. Java compiles that as if it had been written for this record, where
 * a loop over the fields would make two indirect calls for each, and box every number.
 */
final class RecordWriter {
    private static final MethodType WRITE = methodType(void.class, Object.class, AvroOutput.class);

    private final Binding.Field[] fields;

    /** Made at the first write, since a process writes few of the schema's records. */
    private volatile @Nullable MethodHandle handle;

    RecordWriter(Binding.Field[] fields) {
        this.fields = fields;
    }

    void write(Object record, AvroOutput out) throws IOException {
        try {
            MethodHandle all = handle;
            if (all == null) {
                all = join();
                handle = all;
            }
            all.invokeExact(record, out);
        } catch (IOException | RuntimeException | Error e) {
            throw e;
        } catch (Throwable checked) {
            throw new IllegalStateException("a record's fields cannot be reached", checked);
        }
    }

    private MethodHandle join() throws ReflectiveOperationException {
        MethodHandle all = MethodHandles.empty(WRITE);
        for (Binding.Field field : fields) {
            MethodHandle write = writerOf(field.binding());
            MethodHandle get = field.accessor().asType(methodType(write.type().parameterType(0), Object.class));
            all = MethodHandles.foldArguments(MethodHandles.filterArguments(write, 0, get), all);
        }
        return all;
    }

    /** It takes a value and an output. */
    private static MethodHandle writerOf(Binding binding) throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        if (binding != Binding.Scalar.LONG && binding != Binding.Scalar.INT) {
            return lookup.bind(binding, "write", WRITE);
        }
        // Avro writes an int just as it does a long.
        MethodHandle write = lookup.findVirtual(AvroOutput.class, "writeLong", methodType(void.class, long.class));
        return MethodHandles.permuteArguments(write, WRITE.changeParameterType(0, long.class), 1, 0);
    }
}
