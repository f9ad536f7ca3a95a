package org.vaadin.addons.flowstate.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.vaadin.addons.flowstate.bench.model.WholeModel;

/**
 * One side of one benchmark, at one size.
 *
 * @param rounds in how many JVMs it runs: more where the sides are close
 */
record Case(String name, String benchmark, Map<String, String> parameters, int threads, int rounds) {
    static final int MOST_ROUNDS = 2;

    /** The cases of one list take {@link Turns}, and only those are compared. */
    static final List<List<Case>> GROUPS = groups();

    private static List<List<Case>> groups() {
        List<List<Case>> groups = new ArrayList<>();
        groups.add(List.of(
                of("cell", "CellWrite.write", Cells.BIND_TEXT, 10_000, 2),
                of("cell.effect", "CellWrite.write", Cells.EFFECT, 10_000, 2),
                of("cell.signals", "CellWrite.write", Cells.SIGNAL_PER_CELL, 10_000, 2),
                of("cell.hand", "CellWrite.write", Cells.SET_TEXT, 10_000, 1),
                of("cell.tenfold", "CellWrite.write", Cells.BIND_TEXT, 100_000, 1),
                of("cell.effect.tenfold", "CellWrite.write", Cells.EFFECT, 100_000, 1)));
        // Apart, since all forks of a group hold their heaps at once.
        groups.add(List.of(
                of("cell.again", "CellWrite.write", Cells.BIND_TEXT, 10_000, 1),
                of("cell.mapped", "CellWrite.write", Cells.ONE_SIGNAL, 10_000, 1),
                of("cell.shared", "CellWrite.write", Cells.SHARED_LIST, 10_000, 1)));
        groups.add(List.of(
                of("cell.silent", "CellWrite.withoutResponse", Cells.EFFECT, 10_000, 1),
                of("cell.silent.signals", "CellWrite.withoutResponse", Cells.SIGNAL_PER_CELL, 10_000, 1)));
        groups.add(List.of(
                of("field", "FieldEdit", Forms.FLOWSTATE, 5000, 1),
                of("field.binder", "FieldEdit", Forms.BINDER, 5000, 1),
                of("field.signal", "FieldEdit", Forms.BINDER_SIGNAL, 5000, 1),
                of("field.hand", "FieldEdit", Forms.BY_HAND, 5000, 1),
                of("field.tenfold", "FieldEdit", Forms.FLOWSTATE, 50_000, 1)));
        groups.add(List.of(
                of("load", "FormLoad", Forms.FLOWSTATE, 5000, 1),
                of("load.binder", "FormLoad", Forms.BINDER, 5000, 1)));
        groups.add(List.of(
                of("rows", "RowInsert", RowInsert.Side.FLOWSTATE, 10_000, 1),
                of("rows.hand", "RowInsert", RowInsert.Side.BY_HAND, 10_000, 1)));
        groups.add(List.of(
                of("shuffle", "WholeList", WholeList.Side.FLOWSTATE, 10_000, 1),
                of("shuffle.hand", "WholeList", WholeList.Side.BY_HAND, 10_000, 1),
                of("shuffle.tenth", "WholeList", WholeList.Side.FLOWSTATE, 1000, 1)));
        groups.add(List.of(
                of("batch", "Broadcast", Broadcast.Side.BIND_TEXT, 1000, 2),
                of("batch.hand", "Broadcast", Broadcast.Side.BY_HAND, 1000, 2),
                of("batch.effect", "Broadcast", Broadcast.Side.EFFECT, 1000, 1),
                of("batch.signals", "Broadcast", Broadcast.Side.BY_HAND_TO_SIGNALS, 1000, 1)));
        groups.add(List.of(
                of("entity", "EntityEdit", EntityEdit.Side.FLOWSTATE, 200, 1),
                of("entity.binder", "EntityEdit", EntityEdit.Side.BINDER, 200, 1)));
        for (String operation : List.of("REVERSE", "FILTER", "CLEAR")) {
            groups.add(atTwoSizes(operation, "WholeList", Map.of("side", "FLOWSTATE", "operation", operation)));
        }
        groups.add(atTwoSizes("POSITIONAL", "WholeList", Map.of("side", "POSITIONAL", "operation", "CLEAR")));
        groups.add(atTwoSizes("GRID", "WholeList", Map.of("side", "GRID")));
        for (WholeModel.Work work : WholeModel.Work.values()) {
            groups.add(atTwoSizes(work.name(), "WholeModel", Map.of("side", work.name())));
        }
        for (String work : List.of("edit", "join")) {
            groups.add(List.of(
                    of("together." + work, "Together." + work, Together.Side.FLOWSTATE, 200, 1),
                    of("together." + work + ".kit", "Together." + work, Together.Side.KIT, 200, 1)));
        }
        groups.add(IntStream.of(1, 2, 8)
                .mapToObj(threads -> new Case("threads." + threads, "Contention", Map.of(), threads, 1))
                .toList());
        for (Cluster.Engine engine : Cluster.Engine.values()) {
            String name = engine.name().toLowerCase(Locale.ROOT);
            groups.add(List.of(
                    of("durable." + name, "DurableWrite.write", engine, 1000, 1),
                    of("durable." + name + ".tenfold", "DurableWrite.write", engine, 10_000, 1)));
            if (engine != Cluster.Engine.H2) {
                groups.add(List.of(of("delay." + name, "DurableWrite.reachOtherNode", engine, 1000, 1)));
            }
        }
        return List.copyOf(groups);
    }

    private static Case of(String name, String benchmark, Enum<?> side, int size, int rounds) {
        return new Case(name, benchmark, Map.of("side", side.name(), "size", Integer.toString(size)), 1, rounds);
    }

    private static List<Case> atTwoSizes(String work, String benchmark, Map<String, String> parameters) {
        return Stream.of("1000", "10000")
                .map(size -> {
                    Map<String, String> all = new HashMap<>(parameters);
                    all.put("size", size);
                    return new Case("whole." + work.toLowerCase(Locale.ROOT) + "." + size, benchmark, all, 1, 1);
                })
                .toList();
    }

    private record Schedule(int warmUpSeconds, int turns, int turnMillis) {}

    // The shorter the turns, the more alike is the machine that the sides see.
    private Schedule schedule() {
        return switch (benchmark) {
            case "WholeList", "WholeModel" -> new Schedule(4, 5, 200);
            case "CellWrite.write", "CellWrite.withoutResponse" -> new Schedule(8, 40, 100);
            case "FieldEdit", "RowInsert" -> new Schedule(10, 20, 200);
            // Its threads leave no core to the compiler.
            case "Broadcast", "Together.edit" -> new Schedule(16, 24, 300);
            case "Together.join" -> new Schedule(12, 8, 300);
            case "Contention" -> new Schedule(4, 10, 200);
            // A median of short turns would leave out the compactions.
            case "DurableWrite.write" -> new Schedule(6, 3, 3000);
            default -> new Schedule(8, 12, 300);
        };
    }

    /** Runs one fork, and returns the nanoseconds per operation of each iteration, over all threads together. */
    List<Double> measure(Turns turns) throws RunnerException {
        Schedule schedule = schedule();
        var options = new OptionsBuilder()
                .include("\\." + benchmark)
                // With several threads, a mean of each one's own time would overweigh those that the lock starves.
                .mode(threads > 1 ? Mode.Throughput : Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgsAppend("-Xms2g", "-XX:+AlwaysPreTouch")
                .threads(threads)
                .addProfiler(Turns.Taker.class.getName(), Integer.toString(turns.port()))
                .warmupIterations(schedule.warmUpSeconds() / 2)
                .warmupTime(TimeValue.seconds(2))
                .measurementIterations(schedule.turns())
                .measurementTime(TimeValue.milliseconds(schedule.turnMillis()))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        return new Runner(options.build())
                .runSingle().getBenchmarkResults().stream()
                        .flatMap(fork -> fork.getIterationResults().stream())
                        .map(iteration -> iteration.getPrimaryResult().getScore())
                        .map(score -> threads > 1 ? 1 / score : score)
                        .toList();
    }
}
