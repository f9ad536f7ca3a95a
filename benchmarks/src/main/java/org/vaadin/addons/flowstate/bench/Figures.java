package org.vaadin.addons.flowstate.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.json.JsonMapper;

/**
 * What one run measured, in nanoseconds, bytes or counts.
 *
 * @param format the version of this layout in its file
 */
record Figures(int format, String machine, Map<String, List<Double>> samples) {
    Figures(String machine) {
        this(1, machine, new TreeMap<>());
    }

    static Figures read(Path file) {
        return new JsonMapper().readValue(file, Figures.class);
    }

    void write(Path file) {
        new JsonMapper().writerWithDefaultPrettyPrinter().writeValue(file, this);
    }

    void add(String name, List<Double> more) {
        samples.computeIfAbsent(name, key -> new ArrayList<>()).addAll(more);
    }

    /** Two cases, each with only the rounds that both ran in, since a machine's speed drifts between rounds. */
    Figures paired(String first, String second) {
        int shared = Math.min(of(first).size(), of(second).size());
        return new Figures(
                format,
                machine,
                Map.of(first, of(first).subList(0, shared), second, of(second).subList(0, shared)));
    }

    private List<Double> of(String name) {
        return requireNonNull(samples.get(name), () -> "Nothing was measured for " + name);
    }

    double median(String name) {
        return quantile(name, 0.5);
    }

    /** Half the distance between the quartiles, as a share of the median. */
    double spread(String name) {
        return (quantile(name, 0.75) - quantile(name, 0.25)) / 2 / median(name);
    }

    private double quantile(String name, double share) {
        List<Double> sorted = of(name).stream().sorted().toList();
        double at = share * (sorted.size() - 1);
        double below = sorted.get((int) Math.floor(at));
        return below + (sorted.get((int) Math.ceil(at)) - below) * (at - Math.floor(at));
    }
}
