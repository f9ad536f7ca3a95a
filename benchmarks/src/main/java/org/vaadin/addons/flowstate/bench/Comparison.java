package org.vaadin.addons.flowstate.bench;

import java.util.List;

/**
 * One line of the table: a figure of ours beside a peer's.
 *
 * @param must the highest ratio of ours to the peer's that meets the target, or NaN if there is none
 * @param aim the same for the goal beyond it
 */
record Comparison(String work, String ours, String peer, String peerName, Unit unit, double must, double aim) {
    static final double NONE = Double.NaN;

    // "Flat" allows for the noise between two forks.
    private static final double FLAT = 1.1;

    private static final String CELL = "Write 1 of 10,000 bound cells";
    private static final String FIELD = "Edit 1 of 5,000 validated fields";

    private static final String SIGNALS = "a `ValueSignal` per cell";

    static final List<Comparison> PEERS = List.of(
            time(CELL, "cell", "cell.signals", SIGNALS, 1.5, 1),
            time(CELL, "cell", "cell.mapped", "one `ValueSignal` with `map`", 1 / 1000.0, NONE),
            time(CELL, "cell", "cell.shared", "`SharedListSignal`", 1 / 300.0, NONE),
            time(CELL, "cell", "cell.hand", "`setText`, with no state", NONE, NONE),
            new Comparison("Heap per bound cell", "heap.cell", "heap.signals", SIGNALS, Unit.BYTES, 1.25, 0.5),
            time(FIELD, "field", "field.binder", "Binder with `isValid`", 1 / 200.0, 1 / 1000.0),
            time(FIELD, "field", "field.signal", "Binder with its status signal", 1 / 200.0, 1 / 1000.0),
            time("Load and bind that form", "load", "load.binder", "Binder", 1.5, 1),
            time("Insert and remove among 10,000 rows", "rows", "rows.hand", "`Element` calls by hand", 3, 1.5),
            time("Show 20 values in 1,000 UIs", "batch", "batch.hand", "a broadcaster by hand", 1.3, 1.1));

    static final List<Comparison> SUBSCRIBED = List.of(
            time(CELL, "cell.subscribe", "cell.signals", SIGNALS, 1.5, 1),
            new Comparison("Heap per bound cell", "heap.subscribe", "heap.signals", SIGNALS, Unit.BYTES, 1.25, 0.5),
            time("Show 20 values in 1,000 UIs", "batch.subscribe", "batch.hand", "a broadcaster by hand", 1.3, 1.1));

    static final List<Comparison> SIZES = List.of(
            tenfold("Write 1 of 100,000 cells", "cell", "10,000 cells"),
            time("Write 1 of 100,000 cells", "cell.tenfold", "cell.signals.tenfold", SIGNALS, NONE, NONE),
            tenfold("Edit 1 of 50,000 fields", "field", "5,000 fields"),
            tenfold("Write 1 of 10,000 items to H2", "durable.h2", "1,000 items"),
            tenfold("Write 1 of 10,000 items to PostgreSQL", "durable.postgres", "1,000 items"),
            tenfold("Write 1 of 10,000 items to Hazelcast", "durable.hazelcast", "1,000 items"));

    private static Comparison time(String work, String ours, String peer, String peerName, double must, double aim) {
        return new Comparison(work, ours, peer, peerName, Unit.TIME, must, aim);
    }

    private static Comparison tenfold(String work, String small, String smallName) {
        return time(work, small + ".tenfold", small, smallName, 2, FLAT);
    }

    double ratio(Figures all) {
        Figures figures = all.paired(ours, peer);
        return figures.median(ours) / figures.median(peer);
    }

    /** A ratio as one would say it: "1.2×", or "1/300" where that is easier to read. */
    static String print(double ratio) {
        return ratio < 0.1 ? "1/" + Unit.number(1 / ratio) : Unit.number(ratio) + "×";
    }

    static String verdict(double figure, double limit, String limitText) {
        return limitText + (figure <= limit ? ": met" : ": **missed**");
    }

    String line(Figures all) {
        Figures figures = all.paired(ours, peer);
        double ratio = ratio(figures);
        return "| "
                + String.join(
                        " | ",
                        work,
                        print(figures, ours),
                        peerName,
                        print(figures, peer),
                        print(ratio),
                        verdict(ratio, must),
                        verdict(ratio, aim))
                + " |";
    }

    private static String verdict(double ratio, double limit) {
        return Double.isNaN(limit) ? "" : verdict(ratio, limit, print(limit));
    }

    private String print(Figures figures, String name) {
        String median = unit.print(figures.median(name));
        return unit == Unit.TIME ? median + " ±" + Math.round(100 * figures.spread(name)) + "%" : median;
    }
}
