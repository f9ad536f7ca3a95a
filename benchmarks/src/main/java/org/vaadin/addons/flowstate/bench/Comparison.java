package org.vaadin.addons.flowstate.bench;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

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

    private static final String HEAP = "Heap per bound cell";
    private static final String BATCH = "Show 20 values in 1,000 UIs";
    private static final String BROADCASTER = "a broadcaster by hand";

    static final List<Comparison> PEERS = Stream.of(
                    cell("cell"),
                    List.of(
                            time(CELL, "cell", "cell.hand", "`setText`, with no state", NONE, NONE),
                            heap("heap.cell"),
                            time(FIELD, "field", "field.binder", "Binder with `isValid`", 1 / 200.0, 1 / 1000.0),
                            time(
                                    FIELD,
                                    "field",
                                    "field.signal",
                                    "Binder with its status signal",
                                    1 / 200.0,
                                    1 / 1000.0),
                            time(FIELD, "field", "field.hand", "a listener by hand, with no model", NONE, NONE),
                            time("Load and bind that form", "load", "load.binder", "Binder", 1.5, 1),
                            time(
                                    "Insert and remove among 10,000 rows",
                                    "rows",
                                    "rows.hand",
                                    "`Element` calls by hand",
                                    3,
                                    1.5),
                            time(BATCH, "batch", "batch.hand", BROADCASTER, 1.3, 1.1)))
            .flatMap(List::stream)
            .toList();

    static final List<Comparison> EFFECTS = Stream.of(
                    cell("cell.effect"),
                    List.of(
                            heap("heap.effect"),
                            time(BATCH, "batch.effect", "batch.hand", BROADCASTER, 1.3, 1.1),
                            time(
                                    BATCH,
                                    "batch.effect",
                                    "batch.signals",
                                    "that broadcaster, into `ValueSignal`s",
                                    NONE,
                                    NONE)))
            .flatMap(List::stream)
            .toList();

    static final List<Comparison> TOGETHER = List.of(
            time(
                    "One field's edit reaches 200 users",
                    "together.edit",
                    "together.edit.kit",
                    "`CollaborationBinder`",
                    0.5,
                    NONE),
            time("200 users join", "together.join", "together.join.kit", "`CollaborationAvatarGroup`", 0.5, NONE));

    static final List<Comparison> SIZES = List.of(
            tenfold("Write 1 of 100,000 cells", "cell", "10,000 cells"),
            tenfold("The same through `bindText`", "cell.effect", "10,000 cells"),
            tenfold("Edit 1 of 50,000 fields", "field", "5,000 fields"),
            tenfold("Write 1 of 10,000 items to H2", "durable.h2", "1,000 items"),
            tenfold("Write 1 of 10,000 items to PostgreSQL", "durable.postgres", "1,000 items"),
            tenfold("Write 1 of 10,000 items to Hazelcast", "durable.hazelcast", "1,000 items"));

    private static List<Comparison> cell(String ours) {
        return List.of(
                time(CELL, ours, "cell.signals", SIGNALS, 1.5, 1),
                time(CELL, ours, "cell.mapped", "one `ValueSignal` with `map`", 1 / 1000.0, NONE),
                time(CELL, ours, "cell.shared", "`SharedListSignal`", 1 / 300.0, NONE));
    }

    private static Comparison heap(String ours) {
        return new Comparison(HEAP, ours, "heap.signals", SIGNALS, Unit.BYTES, 1.25, 0.5);
    }

    private static Comparison time(String work, String ours, String peer, String peerName, double must, double aim) {
        return new Comparison(work, ours, peer, peerName, Unit.TIME, must, aim);
    }

    private static Comparison tenfold(String work, String small, String smallName) {
        return time(work, small + ".tenfold", small, smallName, 2, FLAT);
    }

    double ratio(Figures figures) {
        return Figures.median(figures.ratios(ours, peer));
    }

    /** A ratio as one would say it: "1.2×", or "1/300" where that is easier to read. */
    static String print(double ratio) {
        return ratio < 0.1 ? "1/" + Unit.number(1 / ratio) : Unit.number(ratio) + "×";
    }

    static String verdict(double figure, double limit, String limitText) {
        return limitText + (figure <= limit ? ": met" : ": **missed**");
    }

    /** A limit counts as met only if it held in every round. */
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
                        print(ratio(figures)) + range,
                        verdict(worst, must),
                        verdict(worst, aim))
                + " |";
    }

    private static String verdict(double ratio, double limit) {
        return Double.isNaN(limit) ? "" : verdict(ratio, limit, print(limit));
    }
}
