package org.vaadin.addons.flowstate.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One side of one benchmark, at one size.
 *
 * @param forks in how many JVMs it runs: more where the sides are close
 */
record Case(String name, String benchmark, Map<String, String> parameters, int threads, int forks) {
    static final int MOST_FORKS = 3;

    static final List<Case> ALL = all();

    private static List<Case> all() {
        List<Case> all = new ArrayList<>(List.of(
                of("cell", "CellWrite", Cells.FLOWSTATE, 10_000, 3),
                of("cell.signals", "CellWrite", Cells.SIGNAL_PER_CELL, 10_000, 3),
                of("cell.subscribe", "CellWrite", Cells.SUBSCRIBE, 10_000, 1),
                of("cell.hand", "CellWrite", Cells.SET_TEXT, 10_000, 1),
                of("cell.mapped", "CellWrite", Cells.ONE_SIGNAL, 10_000, 1),
                of("cell.shared", "CellWrite", Cells.SHARED_LIST, 10_000, 1),
                of("cell.tenfold", "CellWrite", Cells.FLOWSTATE, 100_000, 1),
                of("cell.signals.tenfold", "CellWrite", Cells.SIGNAL_PER_CELL, 100_000, 1),
                of("field", "FieldEdit", Forms.FLOWSTATE, 5000, 2),
                of("field.binder", "FieldEdit", Forms.BINDER, 5000, 1),
                of("field.signal", "FieldEdit", Forms.BINDER_SIGNAL, 5000, 1),
                of("field.tenfold", "FieldEdit", Forms.FLOWSTATE, 50_000, 1),
                of("load", "FormLoad", Forms.FLOWSTATE, 5000, 1),
                of("load.binder", "FormLoad", Forms.BINDER, 5000, 1),
                of("rows", "RowInsert", RowInsert.Side.FLOWSTATE, 10_000, 2),
                of("rows.hand", "RowInsert", RowInsert.Side.BY_HAND, 10_000, 2),
                of("batch", "Broadcast", Broadcast.Side.FLOWSTATE, 1000, 2),
                of("batch.hand", "Broadcast", Broadcast.Side.BY_HAND, 1000, 2),
                of("batch.subscribe", "Broadcast", Broadcast.Side.SUBSCRIBE, 1000, 1)));
        for (int threads : new int[] {1, 2, 8}) {
            all.add(new Case("threads." + threads, "Contention", Map.of(), threads, 1));
        }
        for (Cluster.Engine engine : Cluster.Engine.values()) {
            String name = engine.name().toLowerCase(Locale.ROOT);
            all.add(of("durable." + name, "DurableWrite.write", engine, 1000, 1));
            all.add(of("durable." + name + ".tenfold", "DurableWrite.write", engine, 10_000, 1));
            if (engine != Cluster.Engine.H2) {
                all.add(of("delay." + name, "DurableWrite.reachOtherNode", engine, 1000, 1));
            }
        }
        return List.copyOf(all);
    }

    private static Case of(String name, String benchmark, Enum<?> side, int size, int forks) {
        return new Case(name, benchmark, Map.of("side", side.name(), "size", Integer.toString(size)), 1, forks);
    }

    private int warmUpSeconds() {
        return switch (benchmark) {
            case "Contention" -> 4;
            case "FieldEdit" -> 10;
            // Its threads leave no core to the compiler.
            case "Broadcast" -> 14;
            default -> benchmark.startsWith("Durable") ? 4 : 8;
        };
    }

    /** Runs one fork, and returns the nanoseconds per operation of each iteration, over all threads together. */
    List<Double> measure() throws RunnerException {
        // A median of short iterations would leave out the compactions.
        boolean durable = benchmark.equals("DurableWrite.write");
        var options = new OptionsBuilder()
                .include("\\." + benchmark)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .threads(threads)
                .warmupIterations(warmUpSeconds() / 2)
                .warmupTime(TimeValue.seconds(2))
                .measurementIterations(durable ? 2 : benchmark.equals("Broadcast") ? 8 : 4)
                .measurementTime(TimeValue.seconds(durable ? 4 : 1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        if (threads > 1) {
            // A mean of each thread's own time would overweigh those that the lock starves.
            options = new OptionsBuilder().parent(options.build()).mode(Mode.Throughput);
        }
        return new Runner(options.build())
                .runSingle().getBenchmarkResults().stream()
                        .flatMap(fork -> fork.getIterationResults().stream())
                        .map(iteration -> iteration.getPrimaryResult().getScore())
                        .map(score -> threads > 1 ? 1 / score : score)
                        .toList();
    }
}
