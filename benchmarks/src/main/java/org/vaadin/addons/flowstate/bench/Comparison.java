package org.vaadin.addons.flowstate.bench;

import java.util.Collections;
import java.util.List;

/** One line of a table: a figure of ours beside a peer's. */
record Comparison(String work, String ours, String peer, String peerName, Unit unit) {
    private static final String CELL = "Write 1 of 10,000 bound cells";
    private static final String FIELD = "Edit 1 of 5,000 validated fields";
    private static final String SIGNALS = "a `ValueSignal` per cell";
    private static final String HEAP = "Heap per bound cell";
    private static final String BATCH = "Show 20 values in 1,000 UIs";
    private static final String SOCKETS = "One change reaches 2,000 sockets";
    private static final String BROADCASTER = "a broadcaster by hand";

    static final List<Comparison> PEERS = List.of(
            time(
                    SOCKETS,
                    "socket.2000.flowstate.last",
                    "socket.2000.defaults.last",
                    "by hand, on Vaadin's push threads"),
            time(SOCKETS, "socket.2000.flowstate.last", "socket.2000.hand.last", "by hand, on ours"),
            time(CELL, "cell", "cell.signals", SIGNALS),
            time(CELL, "cell.again", "cell.mapped", "one `ValueSignal` with `map`"),
            time(CELL, "cell.again", "cell.shared", "`SharedListSignal`"),
            time(CELL, "cell", "cell.hand", "`setText`, with no state"),
            new Comparison(HEAP, "heap.cell", "heap.signals", SIGNALS, Unit.BYTES),
            time(FIELD, "field", "field.binder", "Binder with `isValid`"),
            time(FIELD, "field", "field.signal", "Binder with its status signal"),
            time(FIELD, "field", "field.hand", "a listener by hand, with no model"),
            time("Load and bind that form", "load", "load.binder", "Binder"),
            time("Open, edit and save an entity with 200 lines", "entity", "entity.binder", "Binder"),
            time("Insert and remove among 10,000 rows", "rows", "rows.hand", "`Element` calls by hand"),
            time("Shuffle 10,000 rows", "shuffle", "shuffle.hand", "building them again by hand"),
            time(BATCH, "batch", "batch.hand", BROADCASTER));

    static final List<Comparison> EFFECTS = List.of(
            time(CELL, "cell.effect", "cell.signals", SIGNALS),
            time("The same, without collecting the response", "cell.silent", "cell.silent.signals", SIGNALS),
            new Comparison(HEAP, "heap.effect", "heap.signals", SIGNALS, Unit.BYTES),
            time(BATCH, "batch.effect", "batch.hand", BROADCASTER),
            time(BATCH, "batch.effect", "batch.signals", "that broadcaster, into `ValueSignal`s"));

    static final List<Comparison> TOGETHER = List.of(
            time("One field's edit reaches 200 users", "together.edit", "together.edit.kit", "`CollaborationBinder`"),
            time("200 users join", "together.join", "together.join.kit", "`CollaborationAvatarGroup`"));

    static final List<Comparison> SIZES = List.of(
            tenfold("Write 1 of 100,000 cells", "cell", "10,000 cells"),
            tenfold("The same through `bindText`", "cell.effect", "10,000 cells"),
            tenfold("Edit 1 of 50,000 fields", "field", "5,000 fields"),
            tenfold("Write 1 of 10,000 items to H2", "durable.h2", "1,000 items"),
            tenfold("Write 1 of 10,000 items to PostgreSQL", "durable.postgres", "1,000 items"),
            tenfold("Write 1 of 10,000 items to Hazelcast", "durable.hazelcast", "1,000 items"));

    static final List<Comparison> WHOLE = List.of(
            time("Shuffle bound rows", "shuffle", "shuffle.tenth", "1,000 rows"),
            whole("Reverse them", "reverse"),
            whole("Filter them, or bring them back", "filter"),
            whole("Clear them, or bring them back", "clear"),
            whole("The same without keys", "positional"),
            whole("Shuffle a Grid", "grid"),
            whole("Shuffle and sort a keyed list", "sort"),
            whole("Change all and undo", "undo"),
            whole("Change all in a form, without keys", "unkeyed"),
            whole("Change all in a form and reset", "reset"),
            whole("Change all in a form and load", "load"),
            whole("Change all in a form that shows each row's status", "watched"),
            whole("Change all in a live form", "live"),
            whole("Change all in a draft and merge", "merge"),
            whole("Write and apply a patch that changes all", "patch"),
            whole("Write and read the stored JSON", "json"),
            whole("Serialize and restore a form", "session"));

    private static Comparison time(String work, String ours, String peer, String peerName) {
        return new Comparison(work, ours, peer, peerName, Unit.TIME);
    }

    private static Comparison tenfold(String work, String small, String smallName) {
        return time(work, small + ".tenfold", small, smallName);
    }

    private static Comparison whole(String work, String name) {
        return time(work, "whole." + name + ".10000", "whole." + name + ".1000", "1,000 rows");
    }

    double ratio(Figures figures) {
        return Figures.median(figures.ratios(ours, peer));
    }

    /** A ratio as one would say it: "1.2×", or "1/300" where that is easier to read. */
    static String print(double ratio) {
        return ratio < 0.1 ? "1/" + Unit.number(1 / ratio) : Unit.number(ratio) + "×";
    }

    String line(Figures all) {
        Figures figures = all.paired(ours, peer);
        List<Double> rounds = figures.ratios(ours, peer);
        double worst = Collections.max(rounds);
        String range = rounds.size() == 1 ? "" : " (" + print(Collections.min(rounds)) + " to " + print(worst) + ")";
        return "| "
                + String.join(
                        " | ",
                        work,
                        unit.print(figures.median(ours)),
                        peerName,
                        unit.print(figures.median(peer)),
                        print(ratio(figures)) + range)
                + " |";
    }
}
