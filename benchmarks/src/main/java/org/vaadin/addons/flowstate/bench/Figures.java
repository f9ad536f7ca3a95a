package org.vaadin.addons.flowstate.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.json.JsonMapper;

/**
 * What one run measured, in nanoseconds, bytes or counts.
 *
 * @param format the version of this layout in its file
 * @param rounds for each case, the turns of each round
 */
record Figures(int format, String machine, Map<String, List<List<Double>>> rounds) {
    Figures(String machine) {
        this(1, machine, new TreeMap<>());
    }

    static Figures read(Path file) {
        return new JsonMapper().readValue(file, Figures.class);
    }

    void write(Path file) {
        new JsonMapper().writerWithDefaultPrettyPrinter().writeValue(file, this);
    }

    void addRound(String name, List<Double> turns) {
        rounds.computeIfAbsent(name, key -> new ArrayList<>()).add(turns);
    }

    boolean has(String name) {
        return rounds.containsKey(name);
    }

    /** Two cases, each with only the rounds that both ran in, since a machine's speed drifts between rounds. */
    Figures paired(String first, String second) {
        int shared = Math.min(of(first).size(), of(second).size());
        return new Figures(
                format,
                machine,
                Map.of(first, of(first).subList(0, shared), second, of(second).subList(0, shared)));
    }

    /** For each round that both ran in, the median of the ratios of their turns. */
    List<Double> ratios(String ours, String peer) {
        return zip(of(ours), of(peer), (our, their) -> median(zip(our, their, (a, b) -> a / b)));
    }

    private static <T> List<Double> zip(List<T> first, List<T> second, BiFunction<T, T, Double> both) {
        return IntStream.range(0, Math.min(first.size(), second.size()))
                .mapToObj(i -> both.apply(first.get(i), second.get(i)))
                .toList();
    }

    private List<List<Double>> of(String name) {
        return requireNonNull(rounds.get(name), () -> "Nothing was measured for " + name);
    }

    double median(String name) {
        return median(of(name).stream().flatMap(List::stream).toList());
    }

    static double median(List<Double> figures) {
        List<Double> sorted = figures.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
