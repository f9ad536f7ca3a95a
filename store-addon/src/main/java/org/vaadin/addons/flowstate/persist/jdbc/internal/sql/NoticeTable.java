package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * One node's place in the table of notices. Ids are drawn before their rows commit, so a gap may still be filled: the rows
 * past it are read again for a while.
 */
final class NoticeTable {
    private static final Duration LONGEST_GAP = Duration.ofSeconds(3);
    private static final Duration KEPT = Duration.ofSeconds(30);

    // The rows past the floor that have been told, and when.
    private final NavigableMap<Long, Long> told = new TreeMap<>();
    private long floor;
    private long floorAtLastSweep;
    private long lastSweep = System.nanoTime();

    NoticeTable(Connection connection) throws SQLException {
        floor = last(connection);
        floorAtLastSweep = floor;
    }

    private static long last(Connection connection) throws SQLException {
        return Sql.number(connection, "SELECT COALESCE(MAX(id), 0) FROM flowstate_notice");
    }

    /** Returns false if rows may have been missed, after which this is of no further use. */
    boolean poll(Connection connection, Consumer<String> listener) throws SQLException {
        long now = System.nanoTime();
        // The floor's own row is gone if it was swept before this node came back to it, or a backup was restored.
        List<Map.Entry<Long, String>> rows = Sql.query(
                connection,
                "SELECT id, notice FROM flowstate_notice WHERE id >= ? ORDER BY id",
                row -> Map.entry(row.getLong(1), row.getString(2)),
                floor);
        if (floor > 0 && (rows.isEmpty() || rows.getFirst().getKey() != floor)) {
            return false;
        }
        for (Map.Entry<Long, String> row : rows) {
            if (row.getKey() > floor && told.putIfAbsent(row.getKey(), now) == null) {
                listener.accept(row.getValue());
            }
        }
        while (!told.isEmpty()
                && (told.firstKey() == floor + 1 || now - told.firstEntry().getValue() > LONGEST_GAP.toNanos())) {
            floor = told.pollFirstEntry().getKey();
        }
        if (now - lastSweep > KEPT.toNanos()) {
            Sql.update(connection, "DELETE FROM flowstate_notice WHERE id < ?", floorAtLastSweep);
            floorAtLastSweep = floor;
            lastSweep = now;
        }
        return true;
    }
}
