package backlay.server;

import backlay.audit.AuditStream;
import backlay.server.store.BackupMark;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.DurableFiles;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folder that an exchange is kept in, locked against any other server until it is closed. */
public final class DataFolder implements AutoCloseable {
    /** A process loses its lock on a file when it closes any channel to it, so it must never open a second one. */
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    private static final Logger LOG = LoggerFactory.getLogger(DataFolder.class);
    private static final String EXCHANGE_ID = "exchange-id";
    private static final int GROUP_AND_OTHERS = 0b000_111_111;

    /** Marks a folder such as /tmp, which the whole machine needs to stay open. */
    private static final int STICKY = 0b1_000_000_000;

    private final Path path;
    private final Path lockFile;
    private final FileChannel lock;

    private DataFolder(Path path, Path lockFile, FileChannel lock) {
        this.path = path;
        this.lockFile = lockFile;
        this.lock = lock;
    }

    /** Makes the folder if need be, closes it to all but its owner, and locks it. The lock ends with the process at the latest. */
    public static DataFolder lock(Path path) {
        refuseAnAudit(path);
        try {
            DurableFiles.createFolder(path);
            keepPrivate(path);
            Path lockFile = path.toRealPath().resolve("lock");
            if (!LOCKED_HERE.add(lockFile)) {
                throw inUse(path, ownProcessId());
            }
            try {
                BackupMark.putOnReleaseOnes(path);
                return new DataFolder(path, lockFile, acquire(path, lockFile));
            } catch (IOException | CommandFailure e) {
                LOCKED_HERE.remove(lockFile);
                throw e;
            }
        } catch (IOException e) {
            throw new CommandFailure(
                    "cannot keep data in %s (%s): give --data a folder that you can write to"
                            .formatted(path, DurableFiles.reason(e)),
                    e);
        }
    }

    Path path() {
        return path;
    }

    /** Tells this exchange from any other, a served backup of it included. It is made when it is first asked for. */
    public String exchangeId() {
        Path file = path.resolve(EXCHANGE_ID);
        if (Files.notExists(file)) {
            renewExchangeId();
        }
        try {
            return UUID.fromString(Files.readString(file).strip()).toString();
        } catch (IOException | IllegalArgumentException e) {
            throw new CommandFailure("cannot read an id from %s: delete the file to have one made".formatted(file), e);
        }
    }

    void renewExchangeId() {
        write(path.resolve(EXCHANGE_ID), UUID.randomUUID().toString());
    }

    /** Replaces one of the folder's files durably, with one line. */
    static void write(Path file, String line) {
        try {
            DurableFiles.write(file, line + "\n");
        } catch (IOException e) {
            throw new CommandFailure("cannot write %s: %s".formatted(file, DurableFiles.reason(e)), e);
        }
    }

    /** One of the {@link DataFiles}. */
    public Path resolve(String name) {
        return path.resolve(name);
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new CommandFailure("cannot unlock %s: %s".formatted(path, DurableFiles.reason(e)), e);
        } finally {
            LOCKED_HERE.remove(lockFile);
        }
    }

    /** A new exchange there would have an audit of its own, which every command would then read in place of this one. */
    private static void refuseAnAudit(Path folder) {
        if (Files.notExists(folder.resolve(Database.FILE))
                && Stream.of(AuditStream.values())
                        .anyMatch(stream -> Files.isDirectory(folder.resolve(stream.folder())))) {
            throw new CommandFailure(
                    "%s looks like an audit, not a data folder: make a data folder from it with backlay rebuild --into"
                            .formatted(folder));
        }
    }

    /** It holds every member's bets, and SQLite makes its files for all to read. */
    private static void keepPrivate(Path folder) throws IOException {
        int mode = (int) Files.getAttribute(folder, "unix:mode");
        if ((mode & STICKY) != 0) {
            LOG.warn("Others may be able to read {}, which is a shared folder: give --data one of its own", folder);
            return;
        }
        try {
            if ((mode & GROUP_AND_OTHERS) != 0) {
                Files.setAttribute(folder, "unix:mode", mode & ~GROUP_AND_OTHERS);
            }
        } catch (FileSystemException notOurs) {
            LOG.warn(
                    "Others may be able to read {}, whose mode cannot be changed: {}",
                    folder,
                    DurableFiles.reason(notOurs));
        }
    }

    private static FileChannel acquire(Path folder, Path lockFile) throws IOException {
        FileChannel channel = FileChannel.open(
                lockFile, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() == null) {
                byte[] holder = Channels.newInputStream(channel).readAllBytes();
                throw inUse(folder, new String(holder, StandardCharsets.US_ASCII).strip());
            }
            channel.truncate(0).write(StandardCharsets.US_ASCII.encode(ownProcessId() + "\n"));
            DurableFiles.removeUnfinished(folder);
            return channel;
        } catch (IOException | CommandFailure e) {
            channel.close();
            throw e;
        }
    }

    private static String ownProcessId() {
        return Long.toString(ProcessHandle.current().pid());
    }

    private static CommandFailure inUse(Path folder, String processId) {
        String holder = processId.isEmpty() ? "" : " (process " + processId + ")";
        return new CommandFailure("%s is in use by another server%s: stop that one, or give --data another folder"
                .formatted(folder, holder));
    }
}
